using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Reading.Values;

/// <summary>
/// Puts each value on the reservoir's own calendar: in its zone, and in the day or period that it is of.
/// </summary>
internal static class LocalTimes
{
    private static readonly TimeSpan EndOfDay = new(23, 59, 59);

    /// <summary>Moves times that have an offset to the zone. With no zone they stay as written.</summary>
    public static void MoveToZone(List<Entry> entries, DateTime?[] dates, IdCells? ids, ReadContext context)
    {
        // Midnight in every row is a way to write a date, whatever offset comes with it.
        var options = context.Options;
        if (entries.TrueForAll(entry => entry.Date.Offset is null || entry.Date.Time == TimeSpan.Zero))
        {
            return;
        }

        var someHaveNoZone = false;
        foreach (var (i, entry) in entries.Index())
        {
            if (entry.Date.Offset is { } offset && dates[i] is { } written)
            {
                var zone = options.TimeZone
                    ?? options.ZonesById?.GetValueOrDefault(ids is null ? "" : ids.Of(entry).ToString());
                someHaveNoZone |= zone is null;
                dates[i] = zone is null ? written : InZone(written, offset, zone);
            }
        }

        if (someHaveNoZone && MayBeLocalMidnight(entries, dates) is { } evening)
        {
            context.Warnings.Add(
                $"Times are taken as written. If {evening:s}Z is a local midnight, every date is a day early, "
                    + "and a period's value may be a period early. Give --time-zone."
            );
        }
    }

    /// <summary>
    /// Dates each value by the interval that it is of. A day's value belongs to the day that holds the middle of its 24 hours,
    /// at whatever hour those start and whatever the clocks do.
    /// </summary>
    public static FileValue[] InTheirIntervals(FileValue[] values, Stamped stamped, bool areSaidToBeDaily)
    {
        var hoursApart = values
            .Zip(values.Skip(1), (one, next) => (next.Time - one.Time).TotalHours)
            .DefaultIfEmpty()
            .Min();
        if (areSaidToBeDaily || hoursApart is >= 20 and <= 28)
        {
            var toTheMiddle = TimeSpan.FromHours(stamped == Stamped.End ? -12 : 12);
            return Array.ConvertAll(values, value => value with { Time = (value.Time + toTheMiddle).Date });
        }

        return stamped == Stamped.End ? FromTheirEnds(values) : values;
    }

    // Gives a value at 00:00 to the day or period that has just ended.
    private static FileValue[] FromTheirEnds(FileValue[] values)
    {
        var hasSeveralADay = values.Length > values.DistinctBy(value => value.Date).Count();
        var periods = Spacing.Of(values).Suggestion is { } cadence and not Cadence.Daily
            ? cadence.ToStep()
            : (Step?)null;
        return Array.ConvertAll(values, value =>
            value.Time.TimeOfDay == TimeSpan.Zero ? value with { Time = Before(value) } : value
        );

        DateTime Before(FileValue value)
        {
            var day = value.Date.AddDays(-1);
            var first =
                periods is { } step && Period.Containing(day, step) is var period && period.End == day
                    ? period.Start
                    : day;
            return hasSeveralADay
                ? day.ToDateTime(TimeOnly.FromTimeSpan(EndOfDay))
                : first.ToDateTime(TimeOnly.MinValue);
        }
    }

    /// <summary>
    /// Whether two readings at one time may be of the hour that comes twice when clocks go back, which is on a Sunday
    /// in spring or autumn.
    /// </summary>
    public static bool MayComeTwice(DateTime time) =>
        time is { DayOfWeek: DayOfWeek.Sunday, Hour: 1 or 2, Month: 3 or 4 or 9 or 10 or 11 };

    // The ticks that kept a repeated hour apart as written give way to some that do so in the zone.
    private static DateTime InZone(DateTime written, int offset, Zone zone)
    {
        var whole = written.AddTicks(-(written.Ticks % TimeSpan.TicksPerSecond));
        var instant = new DateTimeOffset(whole, TimeSpan.FromMinutes(offset));
        return zone.Show(instant).DateTime.AddTicks(zone.IsRepeated(instant) ? 1 : 0);
    }

    private static DateTime? MayBeLocalMidnight(List<Entry> entries, DateTime?[] dates)
    {
        var evening = entries.FindIndex(entry =>
            entry.Date is { Offset: 0, Time.Hours: > 11 } && entry.Date.Time != EndOfDay
        );
        var isOneADay = dates.DistinctBy(date => date?.Date).Count() > 0.9 * dates.Distinct().Count();
        return evening >= 0 && isOneADay ? dates[evening] : null;
    }
}
