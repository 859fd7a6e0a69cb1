using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Outlooks;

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

    /// <summary>Empty cells where there is no forecast.</summary>
    public static Cell[] Of(Forecast? forecast) =>
        forecast is null
            ? new Cell[Columns.Length]
            : [forecast.Mean, .. forecast.Levels.ToArray().Select(level => (Cell)level)];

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
}
