using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Ensembles;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Lakes;

/// <summary>Storage at the end of a period.</summary>
/// <param name="Period">The period.</param>
/// <param name="Mean">The expected storage.</param>
/// <param name="Levels">Its exceedance levels.</param>
/// <param name="ChanceOfSpill">Of any by then.</param>
/// <param name="ChanceOfShortage">Of any by then.</param>
/// <param name="Release">What was asked of the period.</param>
/// <param name="SafeRelease">
/// The largest steady release whose chance of any shortage by then is within the risk.
/// </param>
internal sealed record StorageForecast(
    Period Period,
    double Mean,
    Exceedance Levels,
    double ChanceOfSpill,
    double ChanceOfShortage,
    Release Release,
    double SafeRelease
);

/// <summary>The days of a period that a projection covers.</summary>
/// <param name="Period">The period.</param>
/// <param name="Inflows">Their volume on each member.</param>
/// <param name="VolumeOfAFlow">What a unit of release takes out over them.</param>
/// <param name="Release">The period's.</param>
internal sealed record PeriodFlows(Period Period, double[] Inflows, double VolumeOfAFlow, Release Release);

/// <summary>Runs a lake's water balance along every member of an ensemble.</summary>
internal sealed class Projection
{
    public const double UsualRisk = 0.1;

    private readonly Lake _lake;
    private readonly double _start;

    private Projection(Lake lake, double start, List<PeriodFlows> ahead)
    {
        _lake = lake;
        _start = start;
        Periods = ahead;
    }

    /// <summary>To the end of the outlook, or as far as the releases are known.</summary>
    public IReadOnlyList<PeriodFlows> Periods { get; }

    /// <summary>
    /// Fails where an inflow or a release is lacking between the reading and the first period to project.
    /// </summary>
    /// <param name="ensemble">Gives the inflows.</param>
    /// <param name="lake">The bounds.</param>
    /// <param name="reading">
    /// The storage at the end of a day. An old one is first carried through the inflows observed since.
    /// </param>
    /// <param name="releases">What leaves.</param>
    public static Outcome<Projection> Of(Ensemble ensemble, Lake lake, DatedValue reading, Releases releases)
    {
        var series = ensemble.Known.Inflows;
        var storage = reading.Value;
        List<PeriodFlows> ahead = [];
        var period = Period.Containing(reading.Date.AddDays(1), series.Step);
        for (; period - series.Next < ensemble.Periods.Length && ReleaseIn(period) is { } release; period += 1)
        {
            var flows = FlowsIn(ensemble, period, reading.Date, release);
            if (period >= series.Next)
            {
                ahead.Add(flows);
            }
            else if (double.IsNaN(flows.Inflows[0]))
            {
                return Outcome<Projection>.Fail(
                    $"The inflow of {period} is missing, so the storage of {reading.Date:O} cannot "
                        + "be carried forward. Send it, or a newer storage."
                );
            }
            else
            {
                storage = lake.Step(storage, flows.Inflows[0], flows.VolumeOfAFlow * release.Flow).Storage;
            }
        }

        if (ahead.Count > 0)
        {
            return new Projection(lake, storage, ahead);
        }

        return Outcome<Projection>.Fail(
            period - series.Next < ensemble.Periods.Length
                ? $"No release is known for {(period < series.Next ? series.Next : period)}."
                : $"The storage of {reading.Date:O} is over a year later than the inflows. "
                    + $"Send those since {series.Last}."
        );

        // A plan starts with the running period, and a storage may be from a little before.
        Release? ReleaseIn(Period covered) =>
            releases.In(covered) ?? (covered < series.Next ? releases.In(series.Next) : null);
    }

    /// <summary>Each period's balance on one member.</summary>
    public IEnumerable<Balance> Along(int member)
    {
        var storage = _start;
        foreach (var flows in Periods)
        {
            var balance = _lake.Step(storage, flows.Inflows[member], flows.VolumeOfAFlow * flows.Release.Flow);
            storage = balance.Storage;
            yield return balance;
        }
    }

    /// <param name="risk">The chance of shortage that a safe release may have.</param>
    public List<StorageForecast> Forecasts(double risk = UsualRisk)
    {
        var balances = Enumerable.Range(0, Ensemble.Size).Select(member => Along(member).ToArray()).ToArray();
        var firm = Enumerable.Range(0, Ensemble.Size).Select(FirmReleases).ToArray();
        var firstSpills = Array.ConvertAll(balances, member =>
            Array.FindIndex(member, balance => IsMaterial(balance.Spilled))
        );
        var firstShortages = Array.ConvertAll(balances, member =>
            Array.FindIndex(member, balance => IsMaterial(balance.Short))
        );
        return [.. Periods.Select(Summarise)];

        StorageForecast Summarise(PeriodFlows flows, int step)
        {
            var storages = Array.ConvertAll(balances, member => member[step].Storage);
            var safe = firm.Select(member => member[step]).Order().ElementAt((int)(risk * Ensemble.Size + 1e-9));
            return new StorageForecast(
                flows.Period,
                Math.Min(storages.Average(), _lake.Capacity),
                Exceedance.Among(storages),
                ChanceBy(step, firstSpills),
                ChanceBy(step, firstShortages),
                flows.Release,
                safe
            );
        }
    }

    private static double ChanceBy(int step, int[] firstSteps) =>
        (double)firstSteps.Count(first => first >= 0 && first <= step) / firstSteps.Length;

    private static PeriodFlows FlowsIn(Ensemble ensemble, Period period, DateOnly after, Release release)
    {
        var series = ensemble.Known.Inflows;
        var volumeOfAFlow = ensemble.Unit.VolumeOver(period);
        var shareOfDays = (double)Math.Min(period.End.DayNumber - after.DayNumber, period.Days) / period.Days;
        double[] flows = period >= series.Next ? [.. ensemble[period].Flows] : [series[period]];
        if (shareOfDays < 1)
        {
            var days = new PeriodDays(ensemble.Known.Days, period);
            // An official value may be less than its own first days add up to. It is then spread evenly.
            var isContradicted = period < series.Next && flows[0] >= 0 && days.PartAfter(after, flows[0]) < 0;
            flows = Array.ConvertAll(flows, flow => isContradicted ? shareOfDays * flow : days.PartAfter(after, flow));
        }

        return new PeriodFlows(
            period,
            Array.ConvertAll(flows, flow => volumeOfAFlow * flow),
            shareOfDays * volumeOfAFlow,
            release
        );
    }

    // Rounding errors are neither a spill nor a shortage.
    private bool IsMaterial(double volume) => volume > 1e-9 * _lake.Capacity;

    // The largest steady release that one member bears to the end of each period. It is set by the worst run of periods,
    // which begins either now or with the lake full (Rippl, 1883).
    private double[] FirmReleases(int member)
    {
        var firm = new double[Periods.Count];
        var least = double.PositiveInfinity;
        for (var last = 0; last < firm.Length; last++)
        {
            var inflow = 0.0;
            var volumeOfAFlow = 0.0;
            for (var first = last; first >= 0; first--)
            {
                inflow += Periods[first].Inflows[member];
                volumeOfAFlow += Periods[first].VolumeOfAFlow;
                var atTheStart = first == 0 ? _start : _lake.Capacity;
                least = Math.Min(least, (atTheStart - _lake.DeadStorage + inflow) / volumeOfAFlow);
            }

            firm[last] = Math.Max(least, 0);
        }

        return firm;
    }
}
