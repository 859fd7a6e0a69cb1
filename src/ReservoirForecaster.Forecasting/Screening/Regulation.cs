using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Screening;

/// <summary>
/// Finds the mark of a dam: every year since is more even than nearly all before, and its low flows are higher. A
/// drought evens a year out too, but does not raise its low flows.
/// </summary>
internal static class Regulation
{
    private const int YearsBefore = 8;
    private const int YearsSince = 3;
    private const double Unusual = 0.1;
    private const double ShareOfAYearNeeded = 0.9;

    /// <summary>The index of the first period of the first such year, or null.</summary>
    public static int? StartIn(InflowSeries series)
    {
        var years = YearsOf(series);
        for (var first = YearsBefore; first <= years.Count - YearsSince; first++)
        {
            if (!MayBeMoreEven(years, first))
            {
                continue;
            }

            var before = years[..first];
            var since = years[first..];
            if (AreMoreEven(since, before) && HaveHigherLows(since, before))
            {
                return since[0].Start;
            }
        }

        return null;
    }

    // A count that clears nearly every river, and spares the sorting that a quantile needs.
    private static bool MayBeMoreEven(List<Year> years, int first)
    {
        var greatestSince = 0.0;
        for (var i = first; i < years.Count; i++)
        {
            greatestSince = Math.Max(greatestSince, years[i].Swing);
        }

        var asEvenBefore = 0;
        for (var i = 0; i < first; i++)
        {
            asEvenBefore += years[i].Swing <= greatestSince ? 1 : 0;
        }

        return asEvenBefore <= Unusual * first + 1;
    }

    private static bool AreMoreEven(List<Year> since, List<Year> before) =>
        since.Max(year => year.Swing) < before.Select(year => year.Swing).Quantile(Unusual);

    private static bool HaveHigherLows(List<Year> since, List<Year> before) =>
        since.Select(year => year.Least).Median() > before.Select(year => year.Least).Quantile(1 - Unusual);

    private static List<Year> YearsOf(InflowSeries series)
    {
        var perYear = series.Step.PerYear;
        List<Year> years = [];
        for (var start = (perYear - series.Start.Season) % perYear; start < series.Length; start += perYear)
        {
            var year = series.Values.Slice(start, Math.Min(perYear, series.Length - start));
            var flows = year.Contains(double.NaN) ? Array.FindAll(year.ToArray(), double.IsFinite) : year.ToArray();
            if (flows.Length >= ShareOfAYearNeeded * perYear && ArrayStatistics.Mean(flows) is > 0 and var mean)
            {
                var firstObserved = start + year.IndexOfAnyExcept(double.NaN);
                years.Add(
                    new Year(
                        firstObserved,
                        ArrayStatistics.PopulationStandardDeviation(flows) / mean,
                        ArrayStatistics.Minimum(flows)
                    )
                );
            }
        }

        return years;
    }

    // The swing is the coefficient of variation of a calendar year's flows.
    private readonly record struct Year(int Start, double Swing, double Least);
}
