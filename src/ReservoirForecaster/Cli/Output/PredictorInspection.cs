using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Reading.Predictors;
using ReservoirForecaster.Reading.Values;

namespace ReservoirForecaster.Cli.Output;

/// <summary>Prints how a file of predictors is read: a row for each series, or as CSV for each reading.</summary>
internal static class PredictorInspection
{
    public static void Write(PredictorFile file, OutputFormat format, Terminal terminal)
    {
        terminal.Warn(file.Warnings);
        var series = new ResultTable(
            ["series", "kind", "unit", "spacing", "first", "last", "readings", "least", "greatest"],
            file.Columns.Select(Summary)
        );
        switch (format)
        {
            case OutputFormat.Csv:
                Listing(file).WriteCsv(terminal.Out);
                break;
            case OutputFormat.Json:
                JsonOutput.Write(terminal.Out, json =>
                {
                    json.WriteStartObject();
                    json.WriteCells(["file", "layout"], [file.Name, file.Layout]);
                    json.WriteTable("predictors", series);
                    json.WriteEndObject();
                });
                break;
            default:
                terminal.Out.WriteLine(new Cell($"{file.Name}: {file.Layout}").ForPeople());
                series.Draw(terminal);
                break;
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
