using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Presentation;

namespace ReservoirForecaster.Cli.Output;

/// <summary>The part of an outlook that <c>forecast --horizon</c> prints.</summary>
internal sealed record YearAhead(
    IReadOnlyList<Forecast> Periods,
    IReadOnlyList<VolumeForecast> Volumes,
    string VolumeUnit
)
{
    /// <summary>Values with no unit are rates, and their volume is the rate times the days.</summary>
    public static YearAhead Of(Outlook outlook, int periods, int waterYearStart, FlowUnit? unit) =>
        new(
            [.. outlook.Periods.Take(periods)],
            outlook.Volumes(waterYearStart, unit ?? FlowUnit.Parse("m3/day")),
            unit?.VolumeUnit.Name ?? "flow × days"
        );

    public void Draw(string file, Terminal terminal)
    {
        string[] columns = [.. ForecastCells.Headings, "normal", "% of normal", "dry", "usual", "wet"];
        terminal.Out.WriteLine(
            $"{Environment.NewLine}The outlook for {file}. "
                + "The last three columns are the chances of each third of the record's years."
        );
        new ResultTable(
            ["period", .. columns],
            Periods.Select(Cell[] (period) => [$"{period.Window}", .. ForecastCells.AgainstNormal(period)])
        ).Draw(terminal);
        terminal.Out.WriteLine(
            $"Volumes in {VolumeUnit}, from {Periods[0].Window.Start:d MMM yyyy}, "
                + "for three months and the rest of the water year:"
        );
        new ResultTable(
            ["until", .. columns],
            Volumes.Select(
                Cell[] (volume) =>
                    [$"{volume.Forecast.Window.End:d MMM yyyy}", .. ForecastCells.AgainstNormal(volume.Forecast)]
            )
        ).Draw(terminal);
    }
}
