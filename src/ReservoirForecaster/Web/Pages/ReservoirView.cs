using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scoring;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.Reservoirs;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Web.Pages;

/// <summary>The stored fit behind a forecast.</summary>
internal sealed record StoredFit(
    string Model,
    DateTimeOffset FittedAt,
    DateOnly FirstPeriod,
    DateOnly? ValidationStart,
    DateOnly LastPeriod,
    string Parameters,
    string? UntestedReason
);

internal sealed record StoredTest(TestedSample Sample, string Test, double? PValue);

/// <summary>Everything that a reservoir's page shows.</summary>
internal sealed record ReservoirView
{
    public required Reservoir Reservoir { get; init; }

    public required SelectionRules Rules { get; init; }

    public required KnownInputs Known { get; init; }

    /// <summary>Null for a retired reservoir.</summary>
    public required LatestForecast? Latest { get; init; }

    /// <summary>Each period's current forecast, oldest first.</summary>
    public required IReadOnlyList<IssuedForecast> Issued { get; init; }

    public required IReadOnlyList<Forecast> Outlook { get; init; }

    public required IReadOnlyList<VolumeForecast> Volumes { get; init; }

    /// <summary>Every issue of a season's volume, oldest first.</summary>
    public required IReadOnlyList<SeasonHindcast> Seasons { get; init; }

    public required IReadOnlyList<Driver> Drivers { get; init; }

    public required StoredFit? Fit { get; init; }

    public required IReadOnlyList<CandidateScore> Scores { get; init; }

    public required IReadOnlyList<StoredTest> Tests { get; init; }

    public InflowSeries Series => Known.Inflows;

    public string Unit => Parts.Unit(Reservoir.Unit.Name);

    public string VolumeUnit => Parts.Unit(Reservoir.Unit.VolumeUnit.Name);

    public Period PeriodOf(DateOnly day) => Period.Containing(day, Reservoir.Step);

    public Period PeriodOf(Forecast forecast) => PeriodOf(forecast.Window.Start);
}
