using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Ensembles;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Regressions;

namespace ReservoirForecaster.Forecasting.Stages;

/// <summary>
/// Brings each later period into line with the predictors, by a <see cref="WindowRegression"/> of its own. The model's
/// members forget the snow after their first step.
/// </summary>
internal static class PredictorStage
{
    public static Ensemble Apply(Ensemble ensemble, OutlookInputs inputs)
    {
        var series = inputs.Known.Inflows;
        if (inputs.Known.Predictors.Count == 0)
        {
            return ensemble;
        }

        for (var step = ensemble.Settled; step < ensemble.Periods.Length; step++)
        {
            var flows = Yearly.Of(series, eve => series[series.Start + eve + step]);
            if (WindowRegression.Estimate(inputs.Conditions, flows, step + 1, isTheMelt: false) is { } estimate)
            {
                var period = ensemble.First + step;
                ensemble = ensemble.Moved(period, estimate.Apply(ensemble[period].Flows), ModelOf(ensemble, period));
            }
        }

        return ensemble;
    }

    /// <summary>The name of a period's model, once a regression has moved it. As issued, it stays the forecast's.</summary>
    public static string ModelOf(Ensemble ensemble, Period period) =>
        ensemble.Known.DaysIn > 0 ? "regression+predictors" : ensemble[period].Model;
}
