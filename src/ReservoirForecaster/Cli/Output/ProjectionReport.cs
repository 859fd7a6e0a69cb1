using ReservoirForecaster.Forecasting.Lakes;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Presentation;

namespace ReservoirForecaster.Cli.Output;

/// <summary>Prints the results of <c>project</c>.</summary>
/// <param name="start">The storage that it starts from.</param>
/// <param name="periods">At least one.</param>
/// <param name="unit">Of the record, and so of releases.</param>
/// <param name="risk">Null where no safe release was asked for.</param>
internal sealed class ProjectionReport(DatedValue start, List<StorageForecast> periods, FlowUnit? unit, double? risk)
{
    private string VolumeUnit => OutlookOptions.VolumeUnit(unit);

    public void Write(OutputFormat format, Terminal terminal)
    {
        var table = ForecastCells.Storage(periods);
        switch (format)
        {
            case OutputFormat.Csv:
                table.WriteCsv(terminal.Out);
                break;
            case OutputFormat.Json:
                JsonOutput.Write(terminal.Out, json =>
                {
                    json.WriteStartObject();
                    json.WriteCells(
                        ["storage_date", "storage", "unit", "release_unit"],
                        [start.Date, start.Value, VolumeUnit, unit?.Name]
                    );
                    json.WriteTable("periods", table);
                    if (risk is not null)
                    {
                        json.WriteCells(["risk", "safe_release"], [risk, periods[^1].SafeRelease]);
                    }

                    json.WriteEndObject();
                });
                break;
            default:
                Draw(terminal);
                break;
        }
    }

    private static Cell[] Row(StorageForecast storage) =>
        [
            storage.Period.End,
            storage.Release.Flow,
            storage.Mean,
            .. storage.Levels.ToArray().Select(level => (Cell)level),
            Cell.Fixed(100 * storage.ChanceOfSpill, 1),
            Cell.Fixed(100 * storage.ChanceOfShortage, 1),
        ];

    private void Draw(Terminal terminal)
    {
        terminal.Out.WriteLine(
            $"Storage in {VolumeUnit}, from {Numbers.Readable(start.Value)} at the end of {start.Date:d MMM yyyy}:"
        );
        new ResultTable(
            ["end of", "release", .. ForecastCells.Headings, "spill %", "shortage %"],
            periods.Select(Row)
        ).Draw(terminal);
        terminal.Out.WriteLine(
            "A level is exceeded with the chance above it. The last two columns are the chances of any by then."
        );
        if (risk is { } chance)
        {
            var release = $"{Numbers.Readable(periods[^1].SafeRelease)} {unit}".TrimEnd();
            terminal.Out.WriteLine(
                $"A steady release of up to {release} keeps the chance of any shortage by "
                    + $"{periods[^1].Period.End:d MMM yyyy} within {100 * chance:0.##} %."
            );
        }
    }
}
