using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Screening;

/// <summary>
/// Finds a record's last days that have dropped to a smaller unit, as from cfs to m3/s, though they may still lie within their
/// season's range. The flow falls overnight to a tenth and stays down, in a river that has never done so before.
/// </summary>
internal static class UnitFlip
{
    private const double LeastFall = 10;
    private const double LeastLastingFall = 4;
    private const int DaysCompared = 5;
    private const int LeastDaysSince = 3;
    private const int MostDaysSince = 120;
    private const int DaysToKnowARiver = 3 * 365;

    /// <param name="days">In date order.</param>
    public static Suspect? In(DatedValue[] days)
    {
        var first = Math.Max(days.Length - MostDaysSince, DaysToKnowARiver);
        var start = Enumerable
            .Range(first, Math.Max(days.Length - LeastDaysSince + 1 - first, 0))
            .FirstOrDefault(day => FallsOn(days, day), -1);
        if (start < 0)
        {
            return null;
        }

        var before = Before(days, start);
        var staysDown = LeastLastingFall * Level(days[Math.Max(start, days.Length - DaysCompared)..]) < before;
        var isItsHabit = Enumerable.Range(DaysCompared, start - 2 * DaysCompared).Any(day => FallsOn(days, day));
        return staysDown && !isItsHabit
            ? new Suspect(Subject.Day, days[start].Date, days[^1].Date, Doubt.Jump, days[start].Value, (before, before))
            : null;
    }

    private static bool FallsOn(DatedValue[] days, int day)
    {
        var isOvernight = days[day].Value != 0 && LeastFall * days[day].Value < days[day - 1].Value;
        if (!isOvernight || days[day].Date.DayNumber - days[day - DaysCompared].Date.DayNumber > 2 * DaysCompared)
        {
            return false;
        }

        var since = Level(days[day..Math.Min(day + DaysCompared, days.Length)]);
        return since > 0 && LeastFall * since < Before(days, day);
    }

    private static double Before(DatedValue[] days, int day) => Level(days[(day - DaysCompared)..day]);

    private static double Level(DatedValue[] days) => days.Select(day => day.Value).Median();
}
