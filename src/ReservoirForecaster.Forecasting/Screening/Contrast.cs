using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Screening;

/// <summary>The measure that best shows how a record's later periods differ from its earlier ones.</summary>
internal sealed record Contrast(string Measure, (double Before, double Since) Values)
{
    public const string BetweenYears = "the usual difference from the year before";

    private const double ClearShare = 0.15;

    private double Difference => Math.Abs(Values.Since - Values.Before);

    private bool IsClear => Difference > ClearShare * Math.Max(Math.Abs(Values.Before), Math.Abs(Values.Since));

    /// <param name="series">The record.</param>
    /// <param name="start">The index of the first of the later periods.</param>
    public static Contrast Between(InflowSeries series, int start)
    {
        var perYear = series.Step.PerYear;
        var ofYears = Of(
            BetweenYears,
            t => t < perYear ? double.NaN : Math.Abs(series[t] - series[t - perYear]),
            Statistics.Median
        );
        if (ofYears is { IsClear: true, Values: (0, _) or (_, 0) })
        {
            return ofYears;
        }

        var ofSeasons =
            from first in Enumerable.Range(0, perYear)
            let name = $"the mean of {(series.Start + first).SeasonName}"
            select Of(name, t => t % perYear == first ? series[t] : double.NaN, Statistics.Mean);
        var ofAll = Of("the mean", t => series[t], Statistics.Mean);
        var greatestFirst = ofSeasons.OrderByDescending(season => season.Difference);
        return greatestFirst.Prepend(ofAll).FirstOrDefault(contrast => contrast.IsClear, ofYears);

        Contrast Of(string measure, Func<int, double> valueAt, Func<IEnumerable<double>, double> summary)
        {
            var before = Enumerable.Range(0, start).Select(valueAt).Where(double.IsFinite);
            var since = Enumerable.Range(start, series.Length - start).Select(valueAt).Where(double.IsFinite);
            return new Contrast(measure, (summary(before), summary(since)));
        }
    }
}
