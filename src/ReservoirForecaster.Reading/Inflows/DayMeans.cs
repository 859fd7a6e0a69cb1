using ReservoirForecaster.Reading.Values;

namespace ReservoirForecaster.Reading.Inflows;

/// <summary>One day's readings, each weighted by the time that it covers.</summary>
/// <param name="Date">The day.</param>
/// <param name="Mean">For rates.</param>
/// <param name="Total">For volumes, scaled up for the time that is not covered.</param>
/// <param name="Covered">The share of the day that its values cover.</param>
/// <param name="Spanned">
/// The same with its gaps: less than all of it where the file starts or ends inside the day.
/// </param>
/// <param name="IsWhole">Whether it has one value, for the whole day.</param>
internal readonly record struct DayMean(
    DateOnly Date,
    double Mean,
    double Total,
    double Covered,
    double Spanned,
    bool IsWhole
);

/// <summary>Reduces readings to days. Spacing is judged around each day, so it may change within a file.</summary>
internal sealed class DayMeans(FileValue[] values, bool areStampedAtEnd)
{
    private const int MinutesInADay = 1440;

    // Readings this far apart are of whole days, even as clocks change.
    private const int ShortestDailyInterval = 20 * 60;

    /// <summary>Each day that has a value.</summary>
    public IEnumerable<DayMean> All()
    {
        foreach (var day in Runs.Sharing(values, value => value.Date))
        {
            if (day is [var only] && IsOfTheWholeDay(day.Offset))
            {
                if (!only.IsGap)
                {
                    yield return new DayMean(only.Date, only.Value, only.Value, Covered: 1, Spanned: 1, IsWhole: true);
                }
            }
            else if (day.Any(value => !value.IsGap))
            {
                var from = StartOfDay(Math.Max(day.Offset - 1, 0));
                var to = EndOfDay(Math.Min(day.Offset + day.Count, values.Length - 1));
                yield return Weigh(day, UsualInterval(from, to, day));
            }
        }
    }

    // The index of the first reading on the day of another.
    private int StartOfDay(int index) =>
        Array.FindLastIndex(values, index, value => value.Date != values[index].Date) + 1;

    // The index after that day's last reading.
    private int EndOfDay(int index) =>
        Array.FindIndex(values, index, value => value.Date != values[index].Date) is >= 0 and var next
            ? next
            : values.Length;

    // A lone reading close to those of the next or the last day is what an outage left of a finer record.
    private bool IsOfTheWholeDay(int index)
    {
        if (!SharesItsDay(index - 1) && !SharesItsDay(index + 1))
        {
            return true;
        }

        var isFarFromTheNext = MinutesAfter(index) is not < ShortestDailyInterval;
        var isFarFromTheLast = MinutesAfter(index - 1) is not < ShortestDailyInterval;
        return (isFarFromTheLast && index > 0 && !SharesItsDay(index - 1))
            || (isFarFromTheNext && index + 1 < values.Length && !SharesItsDay(index + 1));
    }

    private bool SharesItsDay(int index) =>
        index >= 0
        && index < values.Length
        && (
            (index > 0 && values[index - 1].Date == values[index].Date)
            || (index + 1 < values.Length && values[index + 1].Date == values[index].Date)
        );

    // To the minute, since 24:00 is kept as a second short of it.
    private int? MinutesAfter(int index) =>
        index >= 0 && index + 1 < values.Length
            ? (int)Math.Min(Math.Round((values[index + 1].Time - values[index].Time).TotalMinutes), int.MaxValue)
            : null;

    // The interval in force for most of the time around a day, or for most of its own readings if that is longer.
    // A burst of close readings in a flood does not shorten it, and an outage does not lengthen it.
    private int UsualInterval(int from, int to, ArraySegment<FileValue> day)
    {
        var own = Intervals(day.Offset, day.Offset + day.Count);
        var recurring = Intervals(from, to).CountBy(interval => interval).Where(same => same.Value > 1);
        var byTime = recurring
            .OrderByDescending(same => same.Key * same.Value)
            .Select(same => same.Key)
            .FirstOrDefault(1);
        return Math.Max(byTime, own.Length > 0 ? own[(own.Length - 1) / 2] : 1);
    }

    private int[] Intervals(int from, int to) =>
        [
            .. Enumerable
                .Range(from, to - from - 1)
                .Select(MinutesAfter)
                .OfType<int>()
                .Where(minutes => minutes is > 0 and < ShortestDailyInterval)
                .Order(),
        ];

    private DayMean Weigh(ArraySegment<FileValue> day, int usualInterval)
    {
        var weighted = 0.0;
        var sum = 0.0;
        var covered = 0.0;
        var spanned = 0.0;
        foreach (var (i, reading) in day.Index())
        {
            var interval = MinutesAfter(day.Offset + i - (areStampedAtEnd ? 1 : 0));
            var minutes = interval is > 0 ? Math.Min(interval.Value, usualInterval) : usualInterval;
            spanned += minutes;
            if (!reading.IsGap)
            {
                weighted += minutes * reading.Value;
                sum += reading.Value;
                covered += minutes;
            }
        }

        var share = covered / MinutesInADay;
        return new DayMean(
            day[0].Date,
            weighted / covered,
            sum / Math.Min(share, 1),
            share,
            spanned / MinutesInADay,
            IsWhole: false
        );
    }
}
