using System.Text.Json;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Reading.Predictors;
using ReservoirForecaster.Reading.Values;

namespace ReservoirForecaster.Cli.Output;

/// <summary>Prints how a file of predictors is read: a row for each series, or as CSV for each reading.</summary>
internal static class PredictorInspection
{
    public static Report Of(PredictorFile file, Terminal terminal)
    {
        terminal.Warn(file.Warnings);
        var series = new ResultTable(
            ["series", "kind", "unit", "spacing", "first", "last", "readings", "least", "greatest"],
            file.Columns.Select(Summary)
        );
        return new Report(Listing(file), WriteFields, Draw);

        void WriteFields(Utf8JsonWriter json)
        {
            json.WriteCells(["file", "layout"], [file.Name, file.Layout]);
            json.WriteTable("predictors", series);
        }

        void Draw(Terminal screen)
        {
            screen.Out.WriteLine(new Cell($"{file.Name}: {file.Layout}").ForPeople());
            series.Draw(screen);
        }
    }

    private static ResultTable Listing(PredictorFile file)
    {
        var rows =
            from column in file.Columns
            from value in column.Values
            where !value.IsGap
            orderby value.Time
            select (Cell[])[value.Stamp, column.Name, column.Kind.Name, value.Value];
        return new ResultTable(["date", "series", "kind", "value"], rows);
    }

    private static Cell[] Summary(PredictorColumn column)
    {
        var readings = Array.FindAll(column.Values, value => !value.IsGap);
        var spacing = (column.Cadence ?? Spacing.Of(readings).Suggestion)?.Name ?? "occasional";
        Cell[] span = readings.Length == 0 ? new Cell[2] : [readings[0].Stamp, readings[^1].Stamp];
        var values = Array.ConvertAll(readings, reading => (double?)reading.Value);
        return
        [
            column.Name,
            column.Kind.Name,
            column.Unit?.Name,
            spacing,
            .. span,
            readings.Length,
            values.Min(),
            values.Max(),
        ];
    }
}
