using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Lakes;

/// <summary>
/// Judges storages in turn, by what a lake can do. It cannot empty overnight, rise by more than flows in, or stand still for
/// weeks unless it is full or dry.
/// </summary>
internal sealed class StorageScreen
{
    // Any lake may move by this share of its capacity in a day, and a lively one by so many times its larger changes.
    // Over several days the allowance grows with their root.
    private const double FreeShareADay = 0.1;
    private const double TimesItsLargerChanges = 6;
    private const double LargerChanges = 0.9;

    // Gauges miss some of what flows in.
    private const double TimesTheInflow = 2;

    // A fall from a spike is no loss, so it is measured from the least of these readings.
    private const int RecentReadings = 3;

    // By then the lake has been surveyed anew, or emptied.
    private const int LongestJump = 120;

    private const int ShortestStuckDays = 14;
    private const int ShortestStuckReadings = 4;
    private const double NearABound = 0.03;

    private readonly Lake _lake;
    private readonly Func<Window, double> _inflowOver;
    private readonly double _allowedADay;
    private readonly List<DatedValue> _usable = [];
    private int _longestStill;

    private StorageScreen(Lake lake, DatedValue[] storages, Func<Window, double> inflowOver)
    {
        _lake = lake;
        _inflowOver = inflowOver;
        var changes = storages.Zip(storages.Skip(1), (one, next) =>
            Math.Abs(next.Value - one.Value) / Math.Sqrt(DaysBetween(one, next))
        );
        var larger = storages.Length > 20 ? changes.Quantile(LargerChanges) : 0;
        _allowedADay = Math.Max(FreeShareADay * lake.Capacity, TimesItsLargerChanges * larger);
    }

    /// <summary>The storages that may be used, and the suspects of their last year.</summary>
    /// <param name="record">The lake and its readings.</param>
    /// <param name="inflowOver">The volume that came in over some days. NaN where that is not known.</param>
    public static (DatedValue[] Usable, List<Suspect> Suspects) Of(LakeRecord record, Func<Window, double> inflowOver)
    {
        var runs = new SuspectRuns(Subject.Storage, record.Verdicts);
        var storages = Array.FindAll(record.Storages, reading => !runs.IsFlagged(reading));
        var screen = new StorageScreen(record.Lake, storages, inflowOver);
        screen.Take(storages, runs);

        var yearAgo = record.Storages is [.., var last] ? last.Date.AddYears(-1) : default;
        return ([.. screen._usable], [.. runs.Found.Where(suspect => suspect.Last >= yearAgo)]);
    }

    private static int DaysBetween(DatedValue earlier, DatedValue later) =>
        later.Date.DayNumber - earlier.Date.DayNumber;

    private void Take(DatedValue[] storages, SuspectRuns runs)
    {
        var stuck = StuckDays(storages);
        DatedValue? jumpedOn = null;
        foreach (var (index, reading) in storages.Index())
        {
            var jumps = jumpedOn is { } first ? StaysAway(reading, storages[index - 1], first) : Jumps(reading);
            var doubt = (jumps, stuck.Contains(reading.Date)) switch
            {
                (true, _) => Doubt.Jump,
                (_, true) => Doubt.Stuck,
                _ => (Doubt?)null,
            };
            var isUsable = runs.Allows(reading, doubt, before: _usable.LastOrDefault().Value);
            jumpedOn = jumps && !isUsable ? jumpedOn ?? reading : null;
            if (isUsable)
            {
                _usable.Add(reading);
            }
        }
    }

    private bool StaysAway(DatedValue reading, DatedValue previous, DatedValue first)
    {
        var isNearerTheJump = Math.Abs(reading.Value - previous.Value) < Math.Abs(reading.Value - _usable[^1].Value);
        return isNearerTheJump && DaysBetween(first, reading) <= LongestJump;
    }

    private bool Jumps(DatedValue reading)
    {
        if (_usable is not [.., var last])
        {
            return false;
        }

        var allowed = _allowedADay * Math.Sqrt(DaysBetween(last, reading));
        if (reading.Value > last.Value + allowed)
        {
            return reading.Value
                > last.Value + allowed + TimesTheInflow * _inflowOver(new Window(last.Date, reading.Date));
        }

        return reading.Value < _usable.TakeLast(RecentReadings).Min(recent => recent.Value) - allowed;
    }

    // All but the first day of each run of one value that lasts far longer than those before it.
    private HashSet<DateOnly> StuckDays(DatedValue[] storages)
    {
        HashSet<DateOnly> stuck = [];
        var start = 0;
        while (start < storages.Length)
        {
            var value = storages[start].Value;
            var end = Array.FindIndex(storages, start, reading => reading.Value != value) is >= 0 and var next
                ? next
                : storages.Length;
            var run = storages[start..end];
            var days = DaysBetween(run[0], run[^1]);
            var margin = NearABound * _lake.Capacity;
            var isFree = value < _lake.Capacity - margin && value > _lake.DeadStorage + margin;
            if (
                isFree
                && start > 0
                && run.Length >= ShortestStuckReadings
                && days > ShortestStuckDays + 2 * _longestStill
            )
            {
                stuck.UnionWith(run.Skip(1).Select(reading => reading.Date));
            }
            else if (isFree)
            {
                _longestStill = Math.Max(_longestStill, days);
            }

            start = end;
        }

        return stuck;
    }
}
