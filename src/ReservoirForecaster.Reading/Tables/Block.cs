using System.Text.RegularExpressions;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Formats;

namespace ReservoirForecaster.Reading.Tables;

/// <summary>A grid's rows from one header to the next, with the names that the header gives its columns.</summary>
internal sealed partial class Block
{
    private const int MostHeaderRows = 3;
    private const int MostPreambleRows = 80;
    private const int LaterRowsSampled = 16;

    private Block(Grid grid, int? header, int start, int end)
    {
        Grid = grid;
        End = end;
        start += GivesTheYearsBelow(grid, start) ? 1 : 0;
        First = start;
        while (First < end && !HasFigures(grid[First]))
        {
            First++;
        }

        IsHeaderSure = header is not null;
        header ??= FindPlainHeader(start);
        Names = header is { } row ? ReadNames(row) : [];
        Top = header ?? First;

        // In a wide table the row of months above the dekads may run further than they do.
        HeaderWidth =
            Names.Length > 12 && Top > 0 && grid[Top - 1] is { IsComment: false } above
                ? Math.Max(Names.Length, above.Count)
                : Names.Length;
    }

    public Grid Grid { get; }

    /// <summary>The first row with any figures.</summary>
    public int First { get; }

    public int End { get; }

    /// <summary>Empty where there is no header.</summary>
    public string[] Names { get; private set; }

    public int HeaderWidth { get; private set; }

    /// <summary>False for a row that is taken as the header only because it stands above the figures.</summary>
    public bool IsHeaderSure { get; }

    private int Top { get; }

    private bool FollowsATable { get; init; }

    /// <summary>A file may hold several tables, or repeat its header on every page.</summary>
    public static List<Block> Split(Grid grid)
    {
        List<Block> blocks = [];
        var header = default(int?);
        var start = 0;
        for (var row = 0; row <= grid.Count; row++)
        {
            // A second header row that follows the first at once belongs to it, unless it is the fuller of the two.
            if (
                row == grid.Count
                || (
                    !StartsWithIsoDay(grid[row])
                    && IsHeader(grid[row])
                    && !(header == row - 1 && Filled(grid[row]) < Filled(grid[row - 1]))
                )
            )
            {
                var block = new Block(grid, header, start, row)
                {
                    FollowsATable = blocks is [.., { Names: [_, ..], IsHeaderSure: true }],
                };
                if (block.First < block.End)
                {
                    blocks.Add(block);
                }

                header = row;
                start = row + 1;
            }
        }

        return blocks;
    }

    /// <summary>
    /// Whether a grid is a header of several columns with a date among them, and nothing but comments beside.
    /// </summary>
    public static bool IsOnlyAHeader(Grid grid)
    {
        var rows = Enumerable
            .Range(0, grid.Count)
            .Select(row => grid[row])
            .Where(row => !row.IsComment)
            .Take(3)
            .ToList();
        if (rows.Count is 0 or > 2 || rows.Exists(HasFigures))
        {
            return false;
        }

        var names = string.Join(' ', rows[0].Texts());
        var meanings = Vocabulary.Of(names);
        return names.AsSpan().ContainsAny(",;_")
            && meanings.Has(Meaning.Date)
            && meanings.Has(Meaning.Value | Meaning.Inflow | Meaning.Flow | Meaning.Station | Meaning.OtherQuantity);
    }

    public string Name(int column) => (uint)column < (uint)Names.Length ? Names[column] : "";

    /// <summary>The titles, metadata and comments above the table, nearest first.</summary>
    public IEnumerable<string> Preamble(int firstDataRow)
    {
        var top = Names.Length > 0 ? Top : firstDataRow;
        return Enumerable
            .Range(1, Math.Min(top, MostPreambleRows))
            .Select(back => Grid[top - back])
            .TakeWhile(row => !FollowsATable || !HasFigures(row) || Filled(row) < 2)
            .Select(row => string.Join(' ', row.Texts()));
    }

    /// <summary>The first rows and some from further on, without comments.</summary>
    public List<Grid.Row> Sample(int count)
    {
        List<Grid.Row> rows = new(Math.Min(count + LaterRowsSampled, End - First));
        for (var row = First; row < End; row += row - First < count ? 1 : Math.Max((End - First) / LaterRowsSampled, 1))
        {
            if (!Grid[row].IsComment && HasFigures(Grid[row]))
            {
                rows.Add(Grid[row]);
            }
        }

        return rows;
    }

    public void Rename(string[] names)
    {
        Names = names;
        HeaderWidth = names.Length;
    }

    public int UsualWidth() => Sample(24).CountBy(row => row.Count).MaxBy(width => (width.Value, width.Key)).Key;

    // NOAA's tables of climate indices start with a line of their first and last year.
    private static bool GivesTheYearsBelow(Grid grid, int row) =>
        row + 1 < grid.Count
        && Filled(grid[row + 1]) > 12
        && Array.FindAll(grid[row].Texts(), cell => cell.Length > 0) is [var first, var last]
        && RowKey.IsYear(last)
        && grid[row + 1][0].SequenceEqual(first);

    private static int Filled(Grid.Row row) => row.Texts().Count(cell => cell.Length > 0);

    // Figures in brackets may only number the columns, and a row of readings has its date besides.
    private static bool HasFigures(Grid.Row row)
    {
        for (var column = 0; column < row.Count && !row.IsComment; column++)
        {
            if (
                row[column].ContainsAnyInRange('0', '9')
                && row[column][0] != '('
                && (DateText.Parse(row[column]) is not null || NumberText.IsNumber(row[column]))
            )
            {
                return true;
            }
        }

        return false;
    }

    // As most rows do, which then need no closer look.
    private static bool StartsWithIsoDay(Grid.Row row) =>
        row[0] is ['1' or '2', _, _, _, '-', >= '0' and <= '1', _, '-', >= '0' and <= '3', _, ..];

    // A header names a part of the calendar, or months. Any numbers in it count up, as days, dekads and years do.
    private static bool IsHeader(Grid.Row row)
    {
        for (var column = 0; column < Math.Min(row.Count, 8); column++)
        {
            if (
                row[column] is [>= '0' and <= '9', _, _, _, _, _, _, _, ..]
                && DateText.Parse(row[column]) is { Day: not null }
            )
            {
                return false;
            }
        }

        if (row.IsComment || row.Count < 2 || (row[0] is [>= '0' and <= '9', ..] && NumberText.IsNumber(row[0])))
        {
            return false;
        }

        var cells = Array.FindAll(WithoutNotes(row.Texts()), cell => cell.Length > 0);
        var months = cells.Count(cell => CalendarWords.Label(cell) is not null);
        var numbers = cells
            .Where(cell => NumberText.IsNumber(cell) || DateText.Parse(cell) is not null)
            .Select(cell => CalendarWords.Year(cell)?.Year ?? CalendarWords.Integer(cell))
            .ToList();
        var countsUp = numbers.Count >= 3 && numbers.Zip(numbers.Skip(1)).All(pair => Follows(pair.Second, pair.First));
        var namesADate = cells.Length >= 2 && (numbers.Count == 0 || countsUp) && Array.Exists(cells, NamesCalendar);
        var numbersItsColumns = countsUp && numbers.Count >= 12 && row[0].IsEmpty;
        return months >= 3 || namesADate || numbersItsColumns;

        static bool Follows(int? number, int? before) =>
            number is not null && (number == before + 1 || number == before - 1 || (number == 1 && before > 1));

        static bool NamesCalendar(string cell) =>
            Words.Of(cell) is { Count: <= 4 } words && Vocabulary.Of(words).Has(Meaning.Calendar);
    }

    // Notes may stand to the right of a header, past an empty column.
    private static string[] WithoutNotes(string[] cells)
    {
        var gap = Array.IndexOf(cells, "");
        var areHeadings =
            gap >= 2 && cells[..gap].All(cell => cell.Any(char.IsLetter)) && cells[..gap].Any(NamesOnlyADate);
        return areHeadings ? cells[..gap] : cells;

        static bool NamesOnlyADate(string cell) =>
            Words.Of(cell) is [var word] && Vocabulary.Of(word).Has(Meaning.Date);
    }

    // With no word of the calendar in it, a header is known only by standing right above the figures. It may be a
    // comment.
    private int? FindPlainHeader(int start)
    {
        if (First == End)
        {
            return null;
        }

        var width = Grid[First].Count;
        for (var row = First - 1; row >= Math.Max(start, First - 2); row--)
        {
            var cells = Grid[row].Texts();
            var isUnits = cells.All(cell =>
                cell.Length == 0 || cell[0] is '(' or '[' or '-' or '=' || FlowUnit.Find(cell) is not null
            );
            var mayHaveHeaderAbove = isUnits && row > start;
            if (!mayHaveHeaderAbove && CouldHead(Grid[row], width))
            {
                return row;
            }

            if (!isUnits)
            {
                break;
            }
        }

        return null;
    }

    private static bool CouldHead(Grid.Row row, int width)
    {
        var cells = row.Texts();
        if (cells.Length < Math.Max(width - 1, 2) || cells.Skip(1).All(cell => cell.Length == 0))
        {
            return false;
        }

        return row.IsComment
            ? cells.Length == width && cells.Any(cell => Vocabulary.Of(cell).Has(Meaning.Calendar))
            : !cells[0].EndsWith(':');
    }

    // Rows of units or dekads below the header join its names. A row above it joins those that say nothing alone.
    private string[] ReadNames(int header)
    {
        var below = Enumerable
            .Range(header + 1, Math.Min(MostHeaderRows - 1, Math.Max(First - header - 1, 0)))
            .Select(row => Grid[row])
            .Where(row => !row.IsComment && row.Count > 1)
            .Select(row => row.Texts())
            .Where(cells => !cells.All(cell => Ruling().IsMatch(cell)))
            .ToList();
        var own = Grid[header].Texts();
        var names = new string[below.Append(own).Max(cells => cells.Length)];
        for (var column = 0; column < names.Length; column++)
        {
            var stacked = string.Join(' ', below.Prepend(own).Select(cells => cells.ElementAtOrDefault(column)));
            names[column] = string.Join(' ', stacked.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
        }

        if (header == 0 || Grid[header - 1] is { IsComment: true } or { Count: < 2 } || HasFigures(Grid[header - 1]))
        {
            return names;
        }

        var above = Grid[header - 1];
        var group = "";
        var repeated = names
            .CountBy(name => name)
            .Where(count => count.Value > 1)
            .Select(count => count.Key)
            .ToHashSet();
        return
        [
            .. names.Select(
                (name, column) =>
                {
                    if (column > 0 && above[column].Length > 0)
                    {
                        group = above.Text(column);
                    }

                    var saysNothing =
                        name.Length == 0
                            ? above[column].Length > 0
                            : repeated.Contains(name) || FlowUnit.Find(name.Trim('(', ')', '[', ']')) is not null;
                    return saysNothing ? $"{(name.Length == 0 ? above.Text(column) : group)} {name}".Trim() : name;
                }
            ),
        ];
    }

    // Underlining, or the field widths of the RDB format.
    [GeneratedRegex("^([-=_ ]*|[0-9]+[sdn])$")]
    private static partial Regex Ruling();
}
