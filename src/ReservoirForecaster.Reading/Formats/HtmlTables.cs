using System.Net;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>Reads the tables of a web page, which is also what many "Excel" downloads are.</summary>
internal static partial class HtmlTables
{
    private const int WidestSpan = 40;
    private const int LongestTitle = 200;

    public static bool AreIn(string text) => Table().IsMatch(text) && Cell().IsMatch(text);

    /// <summary>The text that a page with no table shows as it is, or null.</summary>
    public static string? Preformatted(string text)
    {
        var start = text.IndexOf("<pre>", StringComparison.OrdinalIgnoreCase);
        var end = text.IndexOf("</pre>", Math.Max(start, 0), StringComparison.OrdinalIgnoreCase);
        return start < 0 || end < 0 || AreIn(text) ? null : WebUtility.HtmlDecode(text[(start + "<pre>".Length)..end]);
    }

    /// <summary>A grid for each table with none inside it, under its caption or the heading before it.</summary>
    public static List<Grid> Read(string text)
    {
        using var document = new HtmlParser().ParseDocument(text);
        CheckDepth(document.DocumentElement, depth: 0);
        var tables = document
            .QuerySelectorAll<IHtmlTableElement>("table")
            .Where(table => table.QuerySelector("table") is null);
        return [.. tables.Select(GridOf)];
    }

    // The library's own searches go down by recursion.
    private static void CheckDepth(IElement element, int depth)
    {
        if (depth > 4 * Limits.Depth)
        {
            throw new UnreadableException(
                $"its HTML is nested deeper than the limit of {4 * Limits.Depth}. Download the data as CSV."
            );
        }

        for (var child = element.FirstElementChild; child is not null; child = child.NextElementSibling)
        {
            CheckDepth(child, depth + 1);
        }
    }

    private static Grid GridOf(IHtmlTableElement table, int number)
    {
        var grid = new Grid("HTML") { RowNoun = $"table {number + 1} row" };
        var title = table.Caption
            ?? (table.PreviousElementSibling is { LocalName: not "table" } before ? before : null);
        if (title?.TextContent is { Length: <= LongestTitle } text)
        {
            grid.AddRow(0, Tidy(text));
        }

        // For each column, the rows below that a cell above still spans.
        var spanned = new int[Limits.Columns + WidestSpan];
        foreach (var (index, row) in table.Rows.Index())
        {
            AddRow(grid, row, spanned);
            grid.EndRow(index + 1);
        }

        return grid.Seal();
    }

    // A cell that spans others stands in the first of them, as a spreadsheet's merged cells do.
    private static void AddRow(Grid grid, IHtmlTableRowElement row, int[] spanned)
    {
        var column = 0;
        foreach (var cell in row.Cells)
        {
            for (; spanned[column] > 0; column++)
            {
                spanned[column]--;
                grid.AddCell("");
            }

            for (var part = 0; part < Math.Clamp(cell.ColumnSpan, 1, WidestSpan); part++, column++)
            {
                grid.AddCell(part == 0 ? Tidy(cell.TextContent) : "");
                spanned[column] = Math.Max(cell.RowSpan - 1, 0);
            }
        }

        foreach (ref var rows in spanned.AsSpan(column))
        {
            rows = Math.Max(rows - 1, 0);
        }
    }

    private static string Tidy(string text) =>
        string.Join(' ', text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex(@"<table[\s>]", RegexOptions.IgnoreCase)]
    private static partial Regex Table();

    [GeneratedRegex(@"<td[\s>]", RegexOptions.IgnoreCase)]
    private static partial Regex Cell();
}
