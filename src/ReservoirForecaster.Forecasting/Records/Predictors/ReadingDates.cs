using ReservoirForecaster.Forecasting.Calendar;

namespace ReservoirForecaster.Forecasting.Records.Predictors;

/// <summary>
/// Works out what time each reading speaks for, and so when it was known. Only earlier dates decide that, so
/// later readings never change it. A month's total is known when the month ends, whichever of its days dates it.
/// </summary>
internal static class ReadingDates
{
    private const int DaysInAWeek = 7;
    private const int LongestDailyInterval = 7;
    private const int LongestDropout = 30;
    private const int ShortestMonthlyInterval = 28;
    private const int LongestUsefulInterval = 45;

    private const double LeastShareOfASpan = 0.8;

    // A gauge's total flutters down by a little as its fluid cools. A larger fall is a reset.
    private const double Flutter = 0.02;

    /// <summary>
    /// Null where the reading cannot be placed. The first two never can be, as they only show the spacing.
    /// </summary>
    public static Measurement? Place(PredictorKind kind, ReadOnlySpan<DatedValue> readings, int index)
    {
        if (index < 2)
        {
            return null;
        }

        var reading = readings[index];
        var previous = readings[index - 1];
        var interval = reading.Date.DayNumber - previous.Date.DayNumber;
        var intervalBefore = previous.Date.DayNumber - readings[index - 2].Date.DayNumber;
        var spacing = Math.Min(interval, intervalBefore);
        if (kind == PredictorKind.Snow)
        {
            return new Measurement(reading.Date, Math.Min(spacing, LongestUsefulInterval), reading.Value);
        }

        if (kind == PredictorKind.PrecipitationToDate)
        {
            return IsRecovery(readings[..(index + 1)]) ? null : Increase(previous, reading, interval);
        }

        if ((interval, intervalBefore) is (DaysInAWeek, DaysInAWeek) || spacing > LongestUsefulInterval)
        {
            return OfOtherSpan(kind, reading, spacing);
        }

        if (Math.Max(interval, intervalBefore) <= LongestDailyInterval)
        {
            return new Measurement(reading.Date, 1, reading.Value);
        }

        // One long interval beside a short one is a gap among days, or a change between days and periods.
        return spacing <= LongestDailyInterval ? null : OfPeriod(kind, reading, spacing);
    }

    /// <summary>
    /// Whether the next reading came early in the span that this one was taken for, as after a lone day in an outage.
    /// That is seen before the measurement would have been known, so nothing that was known changes.
    /// </summary>
    /// <param name="measurement">As it was placed.</param>
    /// <param name="fromIt">Its reading, and those after.</param>
    public static bool IsCutShort(Measurement measurement, ReadOnlySpan<DatedValue> fromIt) =>
        fromIt is [var own, var next, ..]
        && next.Date <= measurement.KnownOn
        && next.Date.DayNumber - own.Date.DayNumber < LeastShareOfASpan * measurement.Days;

    // A total that falls and then leaps back to where it was had dropped out, and the leap is no rain.
    private static bool IsRecovery(ReadOnlySpan<DatedValue> readings)
    {
        var (date, total) = readings[^1];
        var previous = readings[^2].Value;
        for (
            var i = readings.Length - 3;
            i >= 0 && total > previous && date.DayNumber - readings[i].Date.DayNumber <= LongestDropout;
            i--
        )
        {
            var beforeTheFall = (1 - Flutter) * readings[i].Value;
            if (beforeTheFall > previous)
            {
                return total >= beforeTheFall;
            }
        }

        return false;
    }

    // A week's or a quarter's value may be dated on its first day, so it waits until that span would be over.
    private static Measurement OfOtherSpan(PredictorKind kind, DatedValue reading, int days)
    {
        var value = kind == PredictorKind.Precipitation ? reading.Value / days : reading.Value;
        var daysToWait = days == DaysInAWeek ? days - 1 : days + 1;
        return new Measurement(reading.Date.AddDays(daysToWait), days, value);
    }

    private static Measurement? Increase(DatedValue previous, DatedValue reading, int interval)
    {
        var amount = reading.Value - previous.Value;
        var wasReset = amount < -Flutter * Math.Abs(previous.Value);
        return wasReset || interval > LongestUsefulInterval
            ? null
            : new Measurement(reading.Date, interval, amount / interval);
    }

    private static Measurement OfPeriod(PredictorKind kind, DatedValue reading, int spacing)
    {
        var period = Period.Containing(reading.Date, spacing < ShortestMonthlyInterval ? Step.Dekad : Step.Monthly);
        var value = kind == PredictorKind.Precipitation ? reading.Value / period.Days : reading.Value;
        return new Measurement(period.End, period.Days, value);
    }
}
