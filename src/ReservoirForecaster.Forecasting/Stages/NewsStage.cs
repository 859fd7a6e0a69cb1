using ReservoirForecaster.Forecasting.Ensembles;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Regressions;

namespace ReservoirForecaster.Forecasting.Stages;

/// <summary>
/// Corrects the one-step forecast by predictors that are newer than it, where no daily readings have done so. It is
/// that forecast's past errors that are regressed, so all that it knew still counts.
/// </summary>
internal static class NewsStage
{
    public static Ensemble Apply(Ensemble ensemble, OutlookInputs inputs)
    {
        var (model, known, _) = inputs;
        if (known.DaysIn == 0 || known.Predictors.Count == 0 || !ensemble.StartsWithTheOneStepForecast)
        {
            return ensemble;
        }

        var series = known.Inflows;
        var forecasts = model.ForecastFrom(known, series.Start).ToList();
        var errors = Yearly.Of(series, t =>
            SignedRoot.Of(series[series.Start + t]) - SignedRoot.Of(forecasts[t].Levels.Exceed50)
        );
        if (WindowRegression.OfErrors(inputs.Conditions, errors, ensemble[ensemble.First].Flows) is not { } estimate)
        {
            return ensemble;
        }

        var period = ensemble.First;
        var moved = ensemble.Moved(
            period,
            estimate.Apply(ensemble[period].Flows),
            PredictorStage.ModelOf(ensemble, period)
        );
        var effects = estimate.Effects(moved[period].Flows);
        foreach (var (kind, effect) in model.Effects(known))
        {
            effects[kind] = effect * effects.GetValueOrDefault(kind, 1);
        }

        return moved.Explained(ForecastSpan.Period, effects);
    }
}
