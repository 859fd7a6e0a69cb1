using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Importing;

/// <summary>A reservoir's days, from the first month whose periods may be out of step with them.</summary>
/// <param name="Id">The reservoir.</param>
/// <param name="Step">Its periods.</param>
/// <param name="AreRates">False where its values are volumes.</param>
/// <param name="Today">By its own clock.</param>
/// <param name="Days">In date order.</param>
/// <param name="Deleted">Days that have been deleted since it was last added up, but for its oldest.</param>
internal sealed record DaysToAddUp(
    string Id,
    Step Step,
    bool AreRates,
    DateOnly Today,
    DatedValue[] Days,
    DateOnly[] Deleted
)
{
    public Period Current => Period.Containing(Today, Step);

    public List<DatedValue> Periods() =>
        new DailyRecord(Days, AreRates).ToPeriods(Current).FindAll(period => Math.Abs(period.Value) < DatedValue.Limit);

    /// <summary>
    /// The first days of the periods that a deletion has left with too few readings. A period that had too few
    /// already has been pruned, and its value does not rest on them.
    /// </summary>
    public IEnumerable<DateOnly> WithdrawnPeriods()
    {
        var record = new DailyRecord(Days, AreRates);
        foreach (var deleted in Deleted.GroupBy(day => Period.Containing(day, Step)))
        {
            var period = deleted.Key;
            var left = record.In(period.Window).ToArray().Select(day => day.Date).ToList();
            var needed = DailyRecord.DaysNeeded(period);
            if (left.Count < needed && left.Union(deleted).Count() >= needed)
            {
                yield return period.Start;
            }
        }
    }

    /// <summary>The day on which the period under way will be over, if it has readings.</summary>
    public DateOnly? DayAwaited() => Days is [.., var last] && last.Date >= Current.Start ? (Current + 1).Start : null;
}
