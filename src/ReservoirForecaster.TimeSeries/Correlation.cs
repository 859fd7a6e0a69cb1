using System.Collections.Immutable;
using System.Runtime.InteropServices;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries;

/// <summary>Autocorrelation and partial autocorrelation. Results start at lag 1.</summary>
public static class Correlation
{
    /// <summary>
    /// The sample autocorrelations about the mean, with divisor N. With gaps (NaN), a lag's sum runs over its complete
    /// pairs and is divided by their number plus the lag, as in R. All are NaN where the series does not vary.
    /// </summary>
    public static ImmutableArray<double> Acf(ReadOnlySpan<double> series, int maxLag)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxLag);
        var sums = new double[maxLag + 1];
        SumLaggedProducts(Gaps.ZeroFilled(series, Gaps.Mean(series)), sums);
        if (Gaps.Any(series))
        {
            var pairs = CountPairs(series, maxLag);
            for (var lag = 0; lag <= maxLag; lag++)
            {
                sums[lag] /= pairs[lag] + lag;
            }
        }

        var variance = Gaps.HasSpread(series) ? sums[0] : double.NaN;
        return ImmutableCollectionsMarshal.AsImmutableArray(
            Array.ConvertAll(sums[1..], sum => Math.Clamp(sum / variance, -1, 1))
        );
    }

    /// <summary>
    /// The partial autocorrelations that go with the given autocorrelations, by the Levinson–Durbin recursion.
    /// </summary>
    public static ImmutableArray<double> Pacf(ReadOnlySpan<double> acf)
    {
        var partials = new double[acf.Length];
        Levinson.Solve([1, .. acf], new double[acf.Length], partials);
        return ImmutableCollectionsMarshal.AsImmutableArray(partials);
    }

    /// <summary>
    /// 1.96/√N: about 95 % of white noise's autocorrelations, full or partial, lie within this of zero.
    /// </summary>
    public static double Band(ReadOnlySpan<double> series) => 1.96 / Math.Sqrt(Gaps.CountPresent(series));

    /// <summary>Σ xₜ xₜ₋ₖ for each lag k from 0.</summary>
    internal static void SumLaggedProducts(ReadOnlySpan<double> series, Span<double> sums)
    {
        for (var lag = 0; lag < sums.Length; lag++)
        {
            sums[lag] = lag < series.Length ? Vectors.Dot(series[lag..], series) : 0;
        }
    }

    private static double[] CountPairs(ReadOnlySpan<double> series, int maxLag)
    {
        var present = new double[series.Length];
        for (var t = 0; t < present.Length; t++)
        {
            present[t] = double.IsNaN(series[t]) ? 0 : 1;
        }

        var pairs = new double[maxLag + 1];
        SumLaggedProducts(present, pairs);
        return pairs;
    }
}
