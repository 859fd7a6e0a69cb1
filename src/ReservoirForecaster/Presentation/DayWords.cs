using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Presentation;

/// <summary>What holds up a record of daily readings, in an operator's words.</summary>
internal static class DayWords
{
    /// <summary>Why the latest period that is over has no value, if it has some days and too few. Else null.</summary>
    public static string? Shortfall(KnownInputs known)
    {
        var current = Period.Containing(known.AsOf, known.Inflows.Step);
        if (known.Days.Until(current.Start.AddDays(-1)).LastDay is not { } lastDay)
        {
            return null;
        }

        var period = Period.Containing(lastDay, current.Step);
        var days = known.Days.In(period.Window).Length;
        var needed = DailyRecord.DaysNeeded(period);
        return period >= known.Inflows.Next && days < needed
            ? $"{period} has {days} of the {needed} daily readings that it needs."
            : null;
    }

    /// <summary>Why the newest readings are not used, after an outage of two periods. Else null.</summary>
    public static string? OutOfReach(KnownInputs known)
    {
        var running = known.Inflows.Next;
        return known.Inflows.Length > 0 && known.Days.LastDay > (running + 1).End
            ? $"The daily readings after {running + 1} are not used until a later period than {known.Inflows.Last} "
                + "has its value. Send the missing days, or an estimate of the period before the newest."
            : null;
    }

    /// <summary>Names the stored periods that some days are too few to correct, as after a prune. Else null.</summary>
    public static string? Unchanged(DatedValue[] sent, DatedValue[] days, DatedValue[] periods, Step step)
    {
        var record = new DailyRecord(days, areRates: true);
        var stored = periods.Select(period => period.Date).ToHashSet();
        var unchanged = sent.Select(day => Period.Containing(day.Date, step))
            .Distinct()
            .Where(period => stored.Contains(period.Start))
            .Where(period => record.In(period.Window).Length < DailyRecord.DaysNeeded(period))
            .ToList();
        var others = unchanged.Count > 1 ? $", and so do {unchanged.Count - 1} more" : "";
        return unchanged is [var first, ..]
            ? $"{first} has too few daily readings for a value, so it keeps the one stored{others}. "
                + "To correct a period, send all its days, or its value."
            : null;
    }
}
