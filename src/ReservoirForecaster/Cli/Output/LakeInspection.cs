using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Reading.Lakes;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Cli.Output;

/// <summary>Prints how a file of storages or releases is read: one row, or as CSV a row for each reading.</summary>
internal static class LakeInspection
{
    public static void Write(LakeFile file, Holds holds, OutputFormat format, Terminal terminal)
    {
        terminal.Warn(file.Warnings);
        var readings = file.Readings;
        if (format == OutputFormat.Csv)
        {
            new ResultTable(
                ["date", "series", "kind", "value"],
                readings.Select(Cell[] (reading) => [reading.Stamp, file.Column, holds.Name, reading.Value])
            ).WriteCsv(terminal.Out);
            return;
        }

        Cell[] summary =
        [
            file.Layout,
            file.Column,
            holds.Name,
            file.Unit?.Name,
            readings[0].Stamp,
            readings[^1].Stamp,
            readings.Length,
            readings.Min(reading => reading.Value),
            readings.Max(reading => reading.Value),
        ];
        new ResultTable(
            ["layout", "series", "kind", "unit", "first", "last", "readings", "least", "greatest"],
            [summary]
        ).Write(terminal, format);
    }
}
