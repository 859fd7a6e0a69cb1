using System.Runtime.InteropServices;
using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Columns;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Formats;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Tables;

namespace ReservoirForecaster.Reading.Values;

/// <summary>
/// Walks a series' rows. Notes and totals are passed over; a row with a value and no date is a problem.
/// </summary>
internal sealed class EntryCollector(ReadOptions options, RowProblems problems, List<string> warnings)
{
    public List<Entry> Entries { get; } = [];

    public void Collect(Series series)
    {
        var table = series.Table;
        var grid = series.Table.Grid;
        var start = Entries.Count;
        PeriodColumn[] columns = table.IsWide ? [.. table.PeriodColumns] : [new PeriodColumn(series.Column, default)];
        var usualWidth = grid.LosesEmptyCells ? table.Block.UsualWidth() : 0;
        var lastDated = table.Block.End - 1;
        while (
            lastDated > table.FirstDated
            && (
                grid[lastDated].IsComment
                || table.Key.Read(grid[lastDated], new DateParts { Year = 1, Month = 1 }) is null
            )
        )
        {
            lastDated--;
        }

        Entries.EnsureCapacity(start + (table.Block.End - table.Block.First) * columns.Length);
        DateParts above = default;
        var yearOfRows = table.Block.First > 0 ? YearOnItsOwn(table, grid[table.Block.First - 1]) : null;
        for (var index = table.Block.First; index < table.Block.End; index++)
        {
            var row = grid[index];
            if (row.IsComment)
            {
                continue;
            }

            yearOfRows = YearOnItsOwn(table, row) ?? yearOfRows;
            if (table.Key.Read(row, above) is not { } date)
            {
                Undated(
                    table,
                    row,
                    columns,
                    isAmongDates: index > table.FirstDated && index < lastDated,
                    isBelow: index > lastDated
                );
                continue;
            }

            above = date;
            if (series.Includes(row) && Fits(table, row, columns[^1].Index, usualWidth, isLast: index == lastDated))
            {
                date = InItsZone(table.Key, row, yearOfRows?.Or(date).At(date) ?? date);
                foreach (var column in columns)
                {
                    Entries.Add(new Entry(table, index, column.Index, table.IsWide ? column.Parts.Or(date) : date));
                }
            }
        }

        CalendarYears.Assign(table, CollectionsMarshal.AsSpan(Entries)[start..], options);
    }

    // A table with no column of years may name each on a line of its own, above its rows.
    private static DateParts? YearOnItsOwn(Table table, Grid.Row row)
    {
        var isAlone =
            table.Key is { Date: < 0, Year: < 0 }
            && table.PeriodColumns is not [{ Parts.Year: not null }, ..]
            && row.Texts().Count(cell => cell.Length > 0) == 1;
        return isAlone && RowKey.IsYear(row[0]) ? CalendarWords.Year(row[0]) : null;
    }

    private static DateParts InItsZone(RowKey key, Grid.Row row, DateParts date)
    {
        if (key.Zone >= 0)
        {
            return TimeText.InZone(date, row[key.Zone]);
        }

        return key.IsInUtc ? date with { Offset = date.Offset ?? 0 } : date;
    }

    private bool Fits(Table table, Grid.Row row, int lastColumn, int usualWidth, bool isLast)
    {
        var fault = table.Grid.LosesEmptyCells
            ? SpacingFault(table, row, lastColumn, usualWidth, isLast)
            : DelimiterFault(table, row, lastColumn, isLast);
        if (fault is not null)
        {
            problems.Add(row.Place, fault);
        }

        return fault is null;
    }

    private static string? DelimiterFault(Table table, Grid.Row row, int lastColumn, bool isLast)
    {
        var delimiter = table.Grid.Delimiter;
        var headerWidth = table.Block.HeaderWidth;
        if (
            delimiter is ','
            && headerWidth > 0
            && !row[headerWidth].IsEmpty
            && row[lastColumn + 1] is [>= '0' and <= '9', ..]
        )
        {
            return "it has more cells than the header, perhaps from a comma in a number; put such numbers in quotes";
        }

        var isWideWithoutHeader = delimiter is not null && headerWidth == 0 && table.IsWide;
        if (isWideWithoutHeader && row.Count <= lastColumn && !isLast)
        {
            return "it has fewer cells than a year, and no header shows which are missing; "
                + "leave an empty cell for each";
        }

        return null;
    }

    private static string? SpacingFault(Table table, Grid.Row row, int lastColumn, int usualWidth, bool isLast)
    {
        if (row.Count >= usualWidth)
        {
            return NumberText.IsNumber(row[usualWidth])
                ? "it has more numbers than the other rows; remove the spaces inside a number"
                : null;
        }

        // The last year of a wide table may simply be unfinished, unless a total follows its months.
        var keyWidth = table.Key.Columns.Length;
        var isDoubtful = table.IsWide
            ? !isLast || usualWidth > lastColumn + 1
            : row.Count <= lastColumn + 1 && usualWidth > keyWidth + 1 && MayHaveShifted(table, row, lastColumn);
        return isDoubtful && row.Count > keyWidth
            ? "it has fewer cells than the other rows, and the spacing does not show which are missing; "
                + "write NA in them"
            : null;
    }

    // A missing flag after the value moves nothing. A missing number may have been the value itself.
    private static bool MayHaveShifted(Table table, Grid.Row row, int column)
    {
        var first = Math.Min(row.Count, column);
        return table
            .Block.Sample(24)
            .Exists(other =>
                other.Count > row.Count
                && Enumerable.Range(first, other.Count - first).Any(i => i != column && NumberText.IsNumber(other[i]))
            );
    }

    private static bool IsDateAndNumber(string cell)
    {
        var cut = cell.LastIndexOfAny([';', ',', '\t', ' ']);
        return cut > 0
            && NumberText.IsNumber(cell.AsSpan(cut + 1))
            && DateText.Parse(cell.AsSpan(0, cut).Trim()) is not null;
    }

    private void Undated(Table table, Grid.Row row, PeriodColumn[] columns, bool isAmongDates, bool isBelow)
    {
        var key = table.Key.Text(row);
        if (!Array.Exists(columns, column => NumberText.IsNumber(row[column.Index])))
        {
            if (IsDateAndNumber(key))
            {
                problems.Add(row.Place, $"{Wording.Quote(key)} is not split into cells as the other rows are");
            }

            return;
        }

        var startsAsDate = key is [>= '0' and <= '9', _, _, _, ..];
        var labels = Enumerable.Range(0, table.IsWide ? columns[0].Index : row.Count);
        if (!startsAsDate && labels.Any(column => Vocabulary.Of(row[column]).Has(Meaning.Summary)))
        {
            return;
        }

        // Outside the dated rows, a line with a number may be a footnote or metadata.
        var looksLikeReading =
            !table.IsWide
            && (isBelow ? key.Any(char.IsAsciiDigit) : table.Block.Names.Length > 0 && !key.EndsWith(':'));
        if (isAmongDates || startsAsDate || looksLikeReading || table.Block.End - table.Block.First == 1)
        {
            problems.Add(
                row.Place,
                key.Length == 0 ? "it has a value and no date" : $"{Wording.Quote(key)} is not a date"
            );
        }
        else if (isBelow)
        {
            warnings.Add($"Left out {row.Place}, below the table: it has a number and no date.");
        }
    }
}
