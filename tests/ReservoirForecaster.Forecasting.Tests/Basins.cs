using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Scoring;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.Forecasting.Stages;
using ReservoirForecaster.Forecasting.Units;

namespace ReservoirForecaster.Forecasting.Tests;

/// <summary>Shorthand for what a simulated basin makes known.</summary>
internal static class Basins
{
    public static readonly SelectionRules Default = new(Preset.Default);

    public static readonly OutlookRules AprilToJuly = new(
        FlowUnit.Parse("m3/s"),
        Season: SupplySeason.Find("04-01..07-31")
    );

    public static Period Month(int year, int month) => Period.Containing(new DateOnly(year, month, 1), Step.Monthly);

    /// <param name="basin">The basin.</param>
    /// <param name="kind">What the station says that it measures.</param>
    /// <param name="read">Its reading on each day. NaN for none.</param>
    public static Predictor Station(this SnowBasin basin, PredictorKind kind, Func<SnowBasin.Day, double> read) =>
        Predictor.Of(
            kind.Name,
            kind,
            [
                .. basin
                    .Days.Select(day => new DatedValue(day.Date, read(day)))
                    .Where(reading => !double.IsNaN(reading.Value)),
            ]
        );

    public static Predictor Snow(this SnowBasin basin) => basin.Station(PredictorKind.Snow, day => day.Snow);

    public static Predictor Rain(this SnowBasin basin) =>
        basin.Station(PredictorKind.Precipitation, day => day.Precipitation);

    public static KnownInputs Known(this SnowBasin basin, params Predictor[] predictors)
    {
        var months = InflowSeries.Of(
            [.. basin.Months.Select(month => new DatedValue(month.Start, month.Flow))],
            Step.Monthly
        );
        return new KnownInputs(months.Last.End, months, DailyRecord.Empty, predictors);
    }

    /// <summary>The last fifteen years, forecast by a model of those before.</summary>
    public static List<Hindcast> Hindcasts(this KnownInputs known) =>
        known.Backtest(Default).Periods(Period.Containing(new DateOnly(2005, 1, 1), known.Inflows.Step)).Value ?? [];

    public static SkillScores Scores(this IEnumerable<Hindcast> hindcasts) =>
        SkillScores.Of(hindcasts) ?? throw new InvalidOperationException("Nothing was scored.");

    public static Outlook Outlook(this KnownInputs known) =>
        Outlooks.Outlook.Issued(known.Select(Default).Model, known, AprilToJuly);

    public static KnownInputs WithDaysOf(this KnownInputs known, SnowBasin basin)
    {
        DatedValue[] days = [.. basin.Days.Select(day => new DatedValue(day.Date, day.Flow))];
        return new KnownInputs(known.AsOf, known.Inflows, new DailyRecord(days, areRates: true), known.Predictors);
    }
}
