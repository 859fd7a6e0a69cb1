using System.Collections.Immutable;
using MathNet.Numerics.Statistics;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries;

/// <summary>The sample statistics of one season. Any that its values cannot give are NaN.</summary>
public sealed class SeasonStatistics
{
    private SeasonStatistics((double Before, double Value)[] pairs)
    {
        var values = Gaps.Present(Array.ConvertAll(pairs, pair => pair.Value));
        double[] before = [.. pairs.Where(IsComplete).Select(pair => pair.Before)];
        double[] after = [.. pairs.Where(IsComplete).Select(pair => pair.Value)];
        var varies = Gaps.HasSpread(values);
        Count = values.Length;
        Mean = values.Mean();
        Skewness = varies ? values.Skewness() : double.NaN;
        Deviation = varies || Count < 2 ? values.StandardDeviation() : 0;
        Lag1Correlation =
            Gaps.HasSpread(before) && Gaps.HasSpread(after)
                ? MathNet.Numerics.Statistics.Correlation.Pearson(before, after)
                : double.NaN;

        static bool IsComplete((double Before, double Value) pair) => !double.IsNaN(pair.Before + pair.Value);
    }

    /// <summary>The number of values present.</summary>
    public int Count { get; }

    /// <summary>Their mean.</summary>
    public double Mean { get; }

    /// <summary>Their deviation, with divisor n − 1.</summary>
    public double Deviation { get; }

    /// <summary>Their skewness, corrected for sample size.</summary>
    public double Skewness { get; }

    /// <summary>Pearson's correlation of each value with the one before it, which is of the season before.</summary>
    public double Lag1Correlation { get; }

    /// <summary>
    /// The statistics of each season of a series with gaps (NaN), whose first value is of
    /// <paramref name="firstSeason"/>.
    /// </summary>
    public static ImmutableArray<SeasonStatistics> Of(ReadOnlySpan<double> series, int period, int firstSeason = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(period);
        ArgumentOutOfRangeException.ThrowIfNegative(firstSeason);
        var values = series.ToArray();
        var pairs = values
            .Index()
            .ToLookup(
                value => (firstSeason + value.Index) % period,
                value => (value.Index > 0 ? values[value.Index - 1] : double.NaN, value.Item)
            );
        return [.. Enumerable.Range(0, period).Select(season => new SeasonStatistics([.. pairs[season]]))];
    }
}
