using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Formats;

namespace ReservoirForecaster.Reading.Tables;

/// <summary>A workbook's sheet for one day, such as a daily report with a row for each lake.</summary>
internal static class DaySheet
{
    private const int MostTitleRows = 12;
    private const int LeastColumnNumbers = 5;

    /// <summary>The same sheet as a long table, with its day in a first column. Null where it is no such sheet.</summary>
    public static Grid? WithItsDay(Grid sheet)
    {
        var top = Enumerable.Range(0, Math.Min(sheet.Count, MostTitleRows)).ToList();
        if (top.Count == 0 || DayOf(sheet, top) is not { } day)
        {
            return null;
        }

        var header = top.MaxBy(row => sheet[row].Texts().Count(IsWord));
        var dated = new Grid(sheet.Format) { Sheet = sheet.Sheet, RowNoun = sheet.RowNoun };
        var headings = sheet[header].Texts().Select(cell => IsWord(cell) ? cell : "");
        dated.AddRow(sheet[header].Place.Line, ["date", .. headings]);
        for (var index = header + 1; index < sheet.Count; index++)
        {
            var cells = sheet[index].Texts();
            var isHeader = dated.Count == index - header && !cells.Any(cell => NumberText.IsNumber(cell));
            if (isHeader || HoldsReadings(cells))
            {
                dated.AddRow(sheet[index].Place.Line, [isHeader ? "" : day, .. cells]);
            }
        }

        return dated.Seal();
    }

    private static bool IsWord(string cell) => cell.Any(char.IsLetter) && !NumberText.IsNumber(cell);

    private static bool IsDay(string? text) => DateText.Parse(text) is { Day: not null };

    // A sheet that is named only for its day of the month has the whole date in its title.
    private static string? DayOf(Grid sheet, List<int> top)
    {
        if (IsDay(sheet.Sheet))
        {
            return sheet.Sheet;
        }

        var words = top.SelectMany(row => sheet[row].Texts()).SelectMany(cell => cell.Split(' ').Prepend(cell));
        var isNumbered = CalendarWords.Integer(sheet.Sheet) is >= 1 and <= 31;
        return isNumbered && words.Where(IsDay).Distinct().ToList() is [var only] ? only : null;
    }

    private static bool HoldsReadings(string[] cells)
    {
        var numbersTheColumns = cells.Take(LeastColumnNumbers).SequenceEqual(["1", "2", "3", "4", "5"]);
        var isATotal = Array.Find(cells, IsWord) is { } label && Vocabulary.Of(label).Has(Meaning.Summary);
        return cells.Any(cell => NumberText.IsNumber(cell)) && !numbersTheColumns && !isATotal;
    }
}
