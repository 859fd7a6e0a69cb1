using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Ensembles;
using ReservoirForecaster.Forecasting.Lakes;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Selection;

namespace ReservoirForecaster.Presentation;

/// <summary>The columns that every forecast has, wherever it is printed or stored.</summary>
internal static class ForecastCells
{
    public static string[] Columns { get; } = ["mean", .. Exceedance.Columns];

    /// <summary>The same, as a table on the terminal heads them.</summary>
    public static string[] Headings { get; } = ["mean", .. Exceedance.Percents.Select(percent => $"{percent} %")];

    /// <summary>With the forecast's place among earlier years.</summary>
    public static string[] ColumnsAgainstNormal { get; } =
    [.. Columns, "normal", "percent_of_normal", "chance_dry", "chance_normal", "chance_wet"];

    /// <summary>Of a period's newest update, as <c>latest_forecasts</c> has them.</summary>
    public static string[] UpdateColumns { get; } =
    [.. new[] { "as_of", "model" }.Concat(Columns).Append("percent_of_normal").Select(column => $"update_{column}")];

    /// <summary>Empty cells where there is no forecast.</summary>
    public static Cell[] Of(Forecast? forecast) =>
        forecast is null ? new Cell[Columns.Length] : Of(forecast.Mean, forecast.Levels);

    public static Cell[] AgainstNormal(Forecast forecast) =>
        [
            .. Of(forecast),
            forecast.Normal,
            Cell.Fixed(forecast.PercentOfNormal, 0),
            Cell.Fixed(forecast.Chances?.Dry, 2),
            Cell.Fixed(forecast.Chances?.Normal, 2),
            Cell.Fixed(forecast.Chances?.Wet, 2),
        ];

    public static ResultTable Outlook(IEnumerable<Forecast> periods) =>
        new(
            ["lead", "period_start", "period_end", .. ColumnsAgainstNormal],
            periods.Select(
                Cell[] (period, step) => [step + 1, period.Window.Start, period.Window.End, .. AgainstNormal(period)]
            )
        );

    public static ResultTable Candidates(SelectedModel selected) =>
        ResultTable.Of(
            selected.Scores,
            ("model", score => score.Model),
            ("mse", score => score.Mse),
            ("skipped", score => score.Skipped)
        );

    /// <param name="updates">Of one day.</param>
    /// <param name="unit">Of the periods.</param>
    /// <param name="volumeUnit">Of the season.</param>
    public static ResultTable Updates(IEnumerable<Update> updates, string? unit, string volumeUnit) =>
        new(
            [
                "as_of",
                "span",
                "window_start",
                "window_end",
                "unit",
                .. ColumnsAgainstNormal,
                "to_date",
                "days_observed",
                "model",
            ],
            updates.Select(
                Cell[] (update) =>
                    [
                        update.AsOf,
                        update.Span.Name,
                        update.Forecast.Window.Start,
                        update.Forecast.Window.End,
                        update.Span == ForecastSpan.Season ? volumeUnit : unit,
                        .. AgainstNormal(update.Forecast),
                        update.ToDate,
                        update.DaysObserved,
                        update.Forecast.Model,
                    ]
            )
        );

    public static ResultTable Storage(IEnumerable<StorageForecast> periods) =>
        new(
            [
                "lead",
                "period_start",
                "period_end",
                .. Columns,
                "chance_spill",
                "chance_shortage",
                "release",
                "release_source",
                "safe_release",
            ],
            periods.Select(
                Cell[] (storage, step) =>
                    [
                        step + 1,
                        storage.Period.Start,
                        storage.Period.End,
                        .. Of(storage.Mean, storage.Levels),
                        storage.ChanceOfSpill,
                        storage.ChanceOfShortage,
                        storage.Release.Flow,
                        storage.Release.Source.Name,
                        storage.SafeRelease,
                    ]
            )
        );

    /// <summary>Empty cells where there is no update.</summary>
    public static Cell[] OfUpdate(DateOnly? asOf, Forecast? update) =>
        [asOf, update?.Model, .. Of(update), update?.PercentOfNormal];

    public static ResultTable Volumes(IEnumerable<VolumeForecast> volumes, string unit) =>
        new(
            ["span", "window_start", "window_end", "unit", .. ColumnsAgainstNormal, "to_date", "model"],
            volumes.Select(
                Cell[] (volume) =>
                    [
                        volume.Span.Name,
                        volume.Forecast.Window.Start,
                        volume.Forecast.Window.End,
                        unit,
                        .. AgainstNormal(volume.Forecast),
                        volume.ToDate,
                        volume.Forecast.Model,
                    ]
            )
        );

    private static Cell[] Of(double mean, Exceedance levels) =>
        [mean, levels.Exceed90, levels.Exceed70, levels.Exceed50, levels.Exceed30, levels.Exceed10];
}
