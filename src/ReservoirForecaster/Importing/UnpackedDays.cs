using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Importing;

/// <summary>A reservoir's days since its last packed year.</summary>
/// <param name="Id">The reservoir.</param>
/// <param name="Step">Its periods.</param>
/// <param name="AreRates">False where its values are volumes.</param>
/// <param name="Today">By its own clock.</param>
/// <param name="Days">In date order.</param>
/// <param name="FirstDay">From when its periods follow these days. Null where it has no daily readings at all.</param>
internal sealed record UnpackedDays(
    string Id,
    Step Step,
    bool AreRates,
    DateOnly Today,
    DatedValue[] Days,
    DateOnly? FirstDay
)
{
    private Period Current => Period.Containing(Today, Step);

    public List<DatedValue> Periods() =>
        new DailyRecord(Days, AreRates).ToPeriods(Current).FindAll(period => Math.Abs(period.Value) < DatedValue.Limit);

    /// <summary>The last year with readings is still being written, and is not among them.</summary>
    public IEnumerable<(int Year, ArraySegment<DatedValue> Days)> FinishedYears()
    {
        var start = 0;
        while (start < Days.Length && Days[start].Date.Year is var year && year < Today.Year)
        {
            var lastDay = new DateOnly(year, 12, 31);
            var end = Array.FindIndex(Days, start, day => day.Date > lastDay);
            if (end < 0)
            {
                yield break;
            }

            yield return (year, new ArraySegment<DatedValue>(Days, start, end - start));
            start = end;
        }
    }

    /// <summary>The day on which the period under way will be over, if it has readings.</summary>
    public DateOnly? DayAwaited() => Days is [.., var last] && last.Date >= Current.Start ? (Current + 1).Start : null;
}
