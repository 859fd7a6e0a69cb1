using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Lakes;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Screening;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.Reservoirs;

namespace ReservoirForecaster.Publishing;

/// <summary>All that has been worked out for one reservoir, and is yet to be stored.</summary>
/// <param name="Reservoir">Whose it is.</param>
/// <param name="Suspects">What screening has found.</param>
/// <param name="Result">How it then stands.</param>
/// <param name="Issue">Null where it has too few data for a forecast.</param>
internal sealed record Publication(
    Reservoir Reservoir,
    IReadOnlyList<Suspect> Suspects,
    WorkResult Result,
    Issue? Issue
)
{
    /// <summary>Its result, once its fit and forecast have been stored and have their ids.</summary>
    public WorkResult ResultWith(Dictionary<string, long> fitIds, Dictionary<string, CurrentForecast> forecasts)
    {
        if (!forecasts.TryGetValue(Reservoir.Id, out var forecast))
        {
            return Result;
        }

        return Result with
        {
            ForecastId = forecast.Id,
            ModelFitId = fitIds[Reservoir.Id],
        };
    }
}

/// <summary>A reservoir's forecasts of every kind.</summary>
/// <param name="Reservoir">Whose they are.</param>
/// <param name="Fit">What made them.</param>
/// <param name="Outlook">From before the running period began.</param>
/// <param name="Updates">Empty where nothing has been learnt since.</param>
/// <param name="Storage">Null where it has no capacity.</param>
internal sealed record Issue(
    Reservoir Reservoir,
    ModelFit Fit,
    OutlookFigures Outlook,
    IReadOnlyList<Update> Updates,
    StorageOutlook? Storage
);

/// <summary>What is stored of an outlook. Its paths are far larger, and need not wait for the rest of the batch.</summary>
internal sealed record OutlookFigures(
    Period Running,
    IReadOnlyList<Forecast> Periods,
    IReadOnlyList<VolumeForecast> Volumes,
    IReadOnlyList<Driver> Drivers,
    DateOnly? SeasonStart
)
{
    public static OutlookFigures Of(Outlook outlook) =>
        new(
            outlook.Known.Inflows.Next,
            outlook.Periods,
            outlook.Volumes(),
            outlook.Drivers(),
            outlook.Season?.Forecast.Window.Start
        );
}

/// <summary>A model that is stored already, or one that has just been selected.</summary>
internal abstract record ModelFit(Model Model);

internal sealed record ReusedFit(long Id, Model Model) : ModelFit(Model);

internal sealed record NewFit(SelectedModel Selected, InflowSeries Series, SelectionRules Rules, string Digest)
    : ModelFit(Selected.Model);
