using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Ensembles;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Lakes;

/// <summary>What the service knows of a reservoir's storage, and what it can and cannot say from that.</summary>
/// <param name="Lake">The bounds.</param>
/// <param name="Storages">The readings so far, in date order.</param>
/// <param name="Plan">Releases, dated on their periods' first days.</param>
internal sealed record LakeRecord(Lake Lake, DatedValue[] Storages, DatedValue[] Plan)
{
    // Against the inflows, not the clock: a feed that is late has its own state.
    private const int FreshDays = 15;
    private const int UsableDays = 92;

    /// <param name="ensemble">The newest.</param>
    /// <param name="steadyRelease">To try in place of the plan.</param>
    public StorageOutlook Project(Ensemble ensemble, double? steadyRelease = null)
    {
        if (Storages is not [.., var reading])
        {
            return StorageOutlook.None("It has a capacity and no storage reading. Send one with --holds storage.");
        }

        var age = ensemble.Known.LastDayOfInflow.DayNumber - reading.Date.DayNumber;
        var stale = $"The last storage reading, of {reading.Date:O}, is {age} days older than the inflows";
        if ((age > UsableDays ? $"{stale}. Send a new one." : Lake.FaultOf(reading.Value)) is { } fault)
        {
            return StorageOutlook.None(fault);
        }

        var releases = steadyRelease is { } flow
            ? Releases.Steady(flow)
            : Releases.Of(Plan, UsualOutflow.BySeason(ensemble.Known.Inflows, Storages, ensemble.Unit));
        var projection = Projection.Of(ensemble, Lake, reading, releases);
        if (!projection.Succeeded)
        {
            var lacksRelease =
                releases.In(Period.Containing(reading.Date.AddDays(1), ensemble.Known.Inflows.Step)) is null;
            var remedy =
                " Send a plan with --holds releases, "
                + $"or {UsualOutflow.YearsNeeded} years of past storages to show the usual outflow.";
            return StorageOutlook.None(projection.Reason + (lacksRelease ? remedy : ""));
        }

        return new StorageOutlook(
            reading,
            projection.Value.Forecasts(),
            age > FreshDays ? $"{stale}, so the storage since is an estimate. Send a new one." : null
        );
    }
}

/// <summary>A reservoir's storage ahead.</summary>
/// <param name="Start">The reading that it starts from.</param>
/// <param name="Periods">Empty where there is no outlook.</param>
/// <param name="Warning">Why there is none, or why to doubt it.</param>
internal sealed record StorageOutlook(DatedValue Start, IReadOnlyList<StorageForecast> Periods, string? Warning)
{
    public static StorageOutlook None(string reason) => new(default, [], $"There is no storage outlook. {reason}");
}
