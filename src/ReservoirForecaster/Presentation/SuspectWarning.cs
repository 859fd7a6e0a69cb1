using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Screening;

namespace ReservoirForecaster.Presentation;

/// <summary>Words the warning about values far outside a reservoir's history.</summary>
internal static class SuspectWarning
{
    private const int MostNamed = 3;

    /// <summary>
    /// The suspects of the record's last year, and older ones far above anything else in it. Others lapse, so that a
    /// real flood is not flagged for ever; <paramref name="isFresh"/> names any that must be reported all the same.
    /// </summary>
    public static string? Of(InflowSeries series, DatedValue[] days, Func<DateOnly, bool>? isFresh = null)
    {
        var yearAgo =
            series.Length > series.Step.PerYear ? (series.Next - series.Step.PerYear).Start : DateOnly.MinValue;
        var periods = Suspects.InPeriods(series).Where(suspect => IsRecent(suspect) || DwarfsTheRest(suspect, series));
        var suspects = periods
            .Concat(Suspects.InDays(days).Where(IsRecent))
            .OrderByDescending(suspect => suspect.Date)
            .ToList();
        if (suspects.Count == 0)
        {
            return null;
        }

        List<string> named = [.. suspects.Take(MostNamed).Select(Describe)];
        if (suspects.Count > MostNamed)
        {
            named.Add($"and {suspects.Count - MostNamed} more");
        }

        return $"Far outside the history: {string.Join("; ", named)}. Check the decimal point and the unit.";

        bool IsRecent(Suspect suspect) => suspect.Date >= yearAgo || isFresh?.Invoke(suspect.Date) == true;
    }

    private static bool DwarfsTheRest(Suspect suspect, InflowSeries series)
    {
        var secondGreatest = series.Values.ToArray().OrderDescending().ElementAt(1);
        return suspect.Inflow > 4 * secondGreatest;
    }

    private static string Describe(Suspect suspect) =>
        $"{suspect.When} is {Numbers.Readable(suspect.Inflow, 3)} "
        + $"against {Numbers.Readable(suspect.Least, 3)} to {Numbers.Readable(suspect.Greatest, 3)} in earlier years";
}
