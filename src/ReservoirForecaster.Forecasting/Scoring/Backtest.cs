using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Outlooks;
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
    public static Outcome<List<Hindcast>> Run(
        KnownInputs known,
        SelectionRules rules,
        Period from,
        RefitPolicy refit
    ) =>
        Replay(known, rules, from, refit, (model, first, end) =>
            model
                .ForecastFrom(known.Before(end), first)
                .SkipLast(1)
                .Select(forecast => Verify(forecast, model, known.Inflows))
        );

    /// <summary>
    /// Each period as updated at the end of one of its days, or of its last. Fails where too little comes before the
    /// first.
    /// </summary>
    public static Outcome<List<Hindcast>> RunUpdates(
        KnownInputs known,
        SelectionRules rules,
        OutlookRules outlook,
        Period from,
        RefitPolicy refit,
        int day
    ) =>
        ReplayEach(known, rules, from, refit, (model, period) =>
            Verify(Outlook.NewestOfRunningPeriod(model, known.DaysInto(period, day), outlook), model, known.Inflows)
        );

    /// <summary>
    /// The supply season, forecast so many days into each period. Fails where too little comes before the first.
    /// </summary>
    public static Outcome<List<SeasonHindcast>> RunSeasons(
        KnownInputs known,
        SelectionRules rules,
        OutlookRules outlook,
        Period from,
        RefitPolicy refit,
        int day = 0
    ) =>
        ReplayEach(known, rules, from, refit, (model, period) => SeasonHindcast.Of(model, known, outlook, period, day));

    /// <summary>
    /// The supply season as it would have been forecast at the start of one period. Null where too little comes before.
    /// </summary>
    public static SeasonHindcast? RunSeason(
        KnownInputs known,
        SelectionRules rules,
        OutlookRules outlook,
        Period issued
    ) =>
        Selector.Select(known.Before(issued), rules).Value is { } selected
            ? SeasonHindcast.Of(selected.Model, known, outlook, issued)
            : null;

    private static Outcome<List<T>> ReplayEach<T>(
        KnownInputs known,
        SelectionRules rules,
        Period from,
        RefitPolicy refit,
        Func<Model, Period, T> forecast
    ) =>
        Replay(known, rules, from, refit, (model, first, end) =>
            Enumerable.Range(0, end - first).Select(step => forecast(model, first + step))
        );

    // Selects a model before each run of periods, and has it forecast them. The run's end is not one of them.
    private static Outcome<List<T>> Replay<T>(
        KnownInputs known,
        SelectionRules rules,
        Period from,
        RefitPolicy refit,
        Func<Model, Period, Period, IEnumerable<T>> forecast
    )
    {
        var series = known.Inflows;
        List<T> hindcasts = [];
        var periodsAFit = refit == RefitPolicy.Yearly ? series.Step.PerYear : series.Length;
        for (var first = from; first < series.Next; first += periodsAFit)
        {
            var selection = Selector.Select(known.Before(first), rules);
            if (!selection.Succeeded)
            {
                return Outcome<List<T>>.Fail(selection.Reason);
            }

            var end = first + Math.Min(periodsAFit, series.Next - first);
            hindcasts.AddRange(forecast(selection.Value.Model, first, end));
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
