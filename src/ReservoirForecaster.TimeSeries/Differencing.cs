using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace ReservoirForecaster.TimeSeries;

/// <summary>Ordinary and seasonal differences.</summary>
public static class Differencing
{
    /// <summary>
    /// xₜ − xₜ₋lag, which is shorter than the series by the lag. A difference with a gap (NaN) on either side is a gap.
    /// </summary>
    public static ImmutableArray<double> Apply(ReadOnlySpan<double> series, int lag = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(lag);
        var differences = series[Math.Min(lag, series.Length)..].ToArray();
        Kernels.Vectors.AddScaled(differences, -1, series);
        return ImmutableCollectionsMarshal.AsImmutableArray(differences);
    }
}
