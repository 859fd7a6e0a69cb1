using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Scales;

/// <summary>A season's mean and median over the fitted record.</summary>
internal sealed record SeasonNormal(double Mean, double Median)
{
    public static SeasonNormal[] Of(InflowSeries series)
    {
        var sorted = series.SortedBySeason();
        var means = Neighbours.FillGaps([
            .. sorted.Select(values => values.Length == 0 ? double.NaN : ArrayStatistics.Mean(values)),
        ]);
        var medians = Neighbours.FillGaps([.. sorted.Select(SortedArrayStatistics.Median)]);
        return [.. means.Zip(medians, (mean, median) => new SeasonNormal(mean, median))];
    }
}
