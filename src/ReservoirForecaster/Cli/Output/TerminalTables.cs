using ReservoirForecaster.Presentation;
using Spectre.Console;

namespace ReservoirForecaster.Cli.Output;

/// <summary>Draws a table for people.</summary>
internal static class TerminalTables
{
    public static void Draw(this ResultTable result, Terminal terminal)
    {
        var rows = result.Rows.ToList();
        var table = new Table().Border(TableBorder.Rounded);

        // A column with nothing in it, such as the reasons for skipping, is only clutter.
        var shown = result
            .Columns.Index()
            .Where(column => rows.Count == 0 || rows.Exists(row => row[column.Index].ForPeople().Length > 0))
            .ToList();
        foreach (var (index, name) in shown)
        {
            var isNumeric = rows.Exists(row => row[index].Number is not null);
            table.AddColumn(
                new TableColumn(new Text(name, new Style(decoration: Decoration.Bold)))
                {
                    Alignment = isNumeric ? Justify.Right : Justify.Left,
                }
            );
        }

        // Text, unlike Markup, gives no meaning to brackets in a user's names.
        rows.ForEach(row =>
            table.AddRow(shown.Select(column => new Text(PlainWriter.Escaped(row[column.Index].ForPeople()))))
        );
        terminal.Canvas(terminal.Out).Write(table);
    }
}
