using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Ensembles;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Units;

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

    // Any release over so few days hardly moves a lake.
    private const int FewDays = 3;

    public Verdicts Verdicts { get; init; } = Verdicts.None;

    /// <summary>The storages that may be used, and the suspects of their last year.</summary>
    /// <param name="days">The inflows, against which a rise is held.</param>
    /// <param name="unit">Theirs.</param>
    public (DatedValue[] Usable, List<Suspect> Suspects) Screened(DailyRecord days, FlowUnit unit) =>
        StorageScreen.Of(this, window => unit.Convert(days.MeanIn(window), unit.VolumeUnit, days: 1) * window.Days);

    /// <param name="ensemble">The newest.</param>
    /// <param name="steadyRelease">To try in place of the plan.</param>
    public StorageOutlook Project(Ensemble ensemble, double? steadyRelease = null)
    {
        var (storages, suspects) = Screened(ensemble.Known.Days, ensemble.Unit);
        return Project(ensemble, storages, steadyRelease) with { Suspects = suspects };
    }

    private StorageOutlook Project(Ensemble ensemble, DatedValue[] storages, double? steadyRelease)
    {
        if (storages is not [.., var reading])
        {
            return StorageOutlook.None(
                "It has a capacity and no storage reading that can be used. Send one with --holds storage."
            );
        }

        var age = ensemble.Known.LastDayOfInflow.DayNumber - reading.Date.DayNumber;
        var stale = $"The last storage reading, of {reading.Date:O}, is {age} days older than the inflows";
        if ((age > UsableDays ? $"{stale}. Send a new one." : Lake.FaultOf(reading.Value)) is { } fault)
        {
            return StorageOutlook.None(fault);
        }

        var releases = steadyRelease is { } flow
            ? Releases.Steady(flow)
            : Releases.Of(Plan, UsualOutflow.BySeason(ensemble.Known.Inflows, storages, ensemble.Unit));
        var projection = Projection.Of(ensemble, Lake, reading, releases);
        if (!projection.Succeeded)
        {
            var lacksRelease = releases.In(ensemble.First) is null;
            var remedy =
                " Send a plan with --holds releases, "
                + $"or {UsualOutflow.YearsNeeded} years of past storages to show the usual outflow.";
            return StorageOutlook.None(projection.Reason + (lacksRelease ? remedy : ""));
        }

        var borrowsARelease =
            age > FewDays && releases.In(Period.Containing(reading.Date.AddDays(1), ensemble.First.Step)) is null;
        var borrowed = borrowsARelease ? $" Where no release is known since, that of {ensemble.First} stands in." : "";
        var warning =
            age > FreshDays || borrowsARelease
                ? $"{stale}, so the storage since is an estimate.{borrowed} Send a new one."
                : null;
        return new StorageOutlook(reading, projection.Value.Forecasts(), warning);
    }
}

/// <summary>A reservoir's storage ahead.</summary>
/// <param name="Start">The reading that it starts from.</param>
/// <param name="Periods">Empty where there is no outlook.</param>
/// <param name="Warning">Why there is none, or why to doubt it.</param>
internal sealed record StorageOutlook(DatedValue Start, IReadOnlyList<StorageForecast> Periods, string? Warning)
{
    public IReadOnlyList<Suspect> Suspects { get; init; } = [];

    public static StorageOutlook None(string reason) => new(default, [], $"There is no storage outlook. {reason}");
}
