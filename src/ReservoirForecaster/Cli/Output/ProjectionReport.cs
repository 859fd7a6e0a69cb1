using System.Text.Json;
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

    public Report ToReport() => new(ForecastCells.Storage(periods), WriteFields, Draw);

    private void WriteFields(Utf8JsonWriter json)
    {
        json.WriteCells(
            ["storage_date", "storage", "unit", "release_unit"],
            [start.Date, start.Value, VolumeUnit, unit?.Name]
        );
        json.WriteTable("periods", ForecastCells.Storage(periods));
        if (risk is not null)
        {
            json.WriteCells(["risk", "safe_release"], [risk, periods[^1].SafeRelease]);
        }
    }

    private void Draw(Terminal terminal)
    {
        terminal.Out.WriteLine(
            $"Storage in {VolumeUnit}, from {Numbers.Readable(start.Value)} at the end of {start.Date:d MMM yyyy}:"
        );
        var table = ResultTable.Of(
            periods,
            ("end of", storage => storage.Period.End),
            ("release", storage => storage.Release.Flow),
            (ForecastCells.Headings, storage => ForecastCells.Of(storage.Mean, storage.Levels)),
            ("spill %", storage => Cell.Fixed(100 * storage.ChanceOfSpill, 1)),
            ("shortage %", storage => Cell.Fixed(100 * storage.ChanceOfShortage, 1))
        );
        table.Draw(terminal);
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
