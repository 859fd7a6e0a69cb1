using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scoring;
using ReservoirForecaster.Forecasting.Selection;

namespace ReservoirForecaster.Forecasting.Tests;

/// <summary>Shorthand for building series and selecting on them.</summary>
internal static class Rivers
{
    public static TheoryData<string> Presets => [.. Preset.All.Select(preset => preset.Name)];

    public static InflowSeries Series(IEnumerable<double> values, Step step = Step.Monthly) =>
        new(Period.Containing(new DateOnly(1970, 1, 1), step), [.. values]);

    public static SelectionRules Rules(string preset, params string[] candidates) =>
        new(Preset.Find(preset) ?? throw new ArgumentException(preset), candidates);

    public static KnownInputs Known(IEnumerable<double> values, Step step = Step.Monthly) =>
        KnownInputs.Of(Series(values, step));

    public static SelectedModel Select(this KnownInputs known, SelectionRules rules)
    {
        var selection = Selector.Select(known, rules);
        return selection.Value ?? throw new InvalidOperationException(selection.Reason);
    }

    public static Forecast ForecastNext(this KnownInputs known, SelectionRules rules) =>
        known.Select(rules).Model.ForecastNext(known);

    public static double[] Numbers(this Forecast forecast) => [forecast.Mean, .. forecast.Levels.ToArray()];

    /// <summary>Of a record that was stored as it is known, with no refit.</summary>
    public static Backtest Backtest(this KnownInputs known, SelectionRules rules) =>
        new(known, known.Inflows, rules, Basins.AprilToJuly) { Refit = RefitPolicy.Never };
}
