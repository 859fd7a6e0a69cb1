using System.Collections.Immutable;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries;

/// <summary>
/// A series split into trend, season and remainder, each as long as the series. The remainder is NaN at a gap.
/// </summary>
public sealed class Decomposition
{
    private Decomposition(double[] series, double[] trend, double[] seasonal, Func<double, double, double> remove)
    {
        Trend = [.. trend];
        Seasonal = [.. seasonal];
        Remainder = [.. series.Select((value, t) => remove(remove(value, trend[t]), seasonal[t]))];
    }

    /// <summary>The slow part.</summary>
    public ImmutableArray<double> Trend { get; }

    /// <summary>The part that comes round with each cycle.</summary>
    public ImmutableArray<double> Seasonal { get; }

    /// <summary>What is left.</summary>
    public ImmutableArray<double> Remainder { get; }

    /// <summary>The classical sum of three parts, with a moving average over one cycle as the trend.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The series is shorter than two cycles.</exception>
    public static Decomposition Additive(ReadOnlySpan<double> series, int period) =>
        Classical(series, period, (whole, part) => whole - part);

    /// <summary>The classical product of three parts, for a series that is never negative.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The series is shorter than two cycles.</exception>
    public static Decomposition Multiplicative(ReadOnlySpan<double> series, int period) =>
        Classical(series, period, (whole, part) => whole / part);

    /// <summary>
    /// STL (Cleveland, Cleveland, McRae and Terpenning, 1990), with R's default windows. Gaps are interpolated first.
    /// </summary>
    /// <param name="series">The series.</param>
    /// <param name="period">The steps in a cycle.</param>
    /// <param name="seasonalWindow">
    /// The cycles over which the season may change, 3 at least. Null holds it fixed.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">The series is shorter than two cycles.</exception>
    public static Decomposition Stl(ReadOnlySpan<double> series, int period, int? seasonalWindow = null)
    {
        RequireTwoCycles(series, period);
        ArgumentOutOfRangeException.ThrowIfLessThan(seasonalWindow ?? 3, 3, nameof(seasonalWindow));
        var (trend, seasonal) = SeasonalLoess.Split(
            SeasonalLoess.FillGaps(series.ToArray(), period),
            period,
            seasonalWindow ?? 10 * series.Length + 1
        );
        return new Decomposition(
            series.ToArray(),
            trend,
            seasonalWindow is null ? SeasonalLoess.CycleMeans(seasonal, period) : seasonal,
            (whole, part) => whole - part
        );
    }

    private static Decomposition Classical(ReadOnlySpan<double> series, int period, Func<double, double, double> remove)
    {
        RequireTwoCycles(series, period);
        double[] values = [.. series];
        double[] trend = [.. Smoothing.MovingAverage(series, period)];
        var pattern = SeasonalLoess.CycleMeans([.. values.Zip(trend, remove)], period);
        var centre = pattern[..period].Average();
        return new Decomposition(values, trend, Array.ConvertAll(pattern, value => remove(value, centre)), remove);
    }

    private static void RequireTwoCycles(ReadOnlySpan<double> series, int period)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(period, 2);
        ArgumentOutOfRangeException.ThrowIfLessThan(series.Length, 2 * period, nameof(series));
    }
}
