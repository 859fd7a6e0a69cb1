using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Selection;

namespace ReservoirForecaster.Forecasting.Scoring;

internal enum RefitPolicy
{
    Never,
    Yearly,
}

/// <summary>Replays a record through the same selection and forecasting code that the service uses.</summary>
internal static class Backtest
{
    /// <summary>
    /// One-step forecasts from a period to the end of the series. Fails where too little comes before it.
    /// </summary>
    public static Outcome<List<Hindcast>> Run(KnownInputs known, SelectionRules rules, Period from, RefitPolicy refit)
    {
        var series = known.Inflows;
        List<Hindcast> hindcasts = [];
        var periodsAFit = refit == RefitPolicy.Yearly ? series.Step.PerYear : series.Length;
        for (var first = from; first < series.Next; first += periodsAFit)
        {
            var selection = Selector.Select(known.Before(first), rules);
            if (!selection.Succeeded)
            {
                return Outcome<List<Hindcast>>.Fail(selection.Reason);
            }

            var model = selection.Value.Model;
            var forecasts = model.ForecastFrom(known.Before(first + periodsAFit), first).SkipLast(1);
            hindcasts.AddRange(forecasts.Select(forecast => Verify(forecast, model, series)));
        }

        return hindcasts;
    }

    private static Hindcast Verify(Forecast forecast, Model model, InflowSeries series)
    {
        var period = Period.Containing(forecast.Window.Start, series.Step);
        var t = period - series.Start;
        var lastObserved = series.Values[..t].LastIndexOfAnyExcept(double.NaN);
        return new Hindcast(forecast, series[t], model.Normals[period.Season].Mean, series[lastObserved]);
    }
}
