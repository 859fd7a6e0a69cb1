using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Formats;
using ReservoirForecaster.Reading.Tables;

namespace ReservoirForecaster.Reading.Columns;

/// <summary>
/// Finds the column that says whose each row is by what it does, where its heading is not known: dates repeat with
/// different values, and within each of its labels they do not.
/// </summary>
internal static class SplittingColumn
{
    // Smaller numbers could be hours of the day.
    private const int LeastCode = 2401;
    private const double LeastShareOfRows = 0.95;

    /// <param name="table">The table.</param>
    /// <param name="free">Its columns that have no other job.</param>
    public static int? Find(Table table, List<int> free)
    {
        var sample = table.Block.Sample(24);
        var labelled = free.Where(column => sample.TrueForAll(row => IsLabel(table, column, row[column])));
        return labelled.Where(column => Splits(table, column, free)).Cast<int?>().FirstOrDefault();
    }

    /// <summary>Whether its labels are such as inflow and level, and so no stations.</summary>
    public static bool NamesQuantities(Table table, int column) =>
        table
            .Block.Sample(24)
            .TrueForAll(row =>
                Vocabulary.Of(row[column]).Has(Meaning.Inflow | Meaning.Flow | Meaning.Outflow | Meaning.OtherQuantity)
            );

    private static bool IsLabel(Table table, int column, ReadOnlySpan<char> cell)
    {
        if (!NumberText.IsNumber(cell))
        {
            return !cell.IsEmpty && DateText.Parse(cell) is null && TimeText.Parse(cell) is null;
        }

        var meaning = Vocabulary.Of(table.Block.Name(column));
        return CalendarWords.Integer(cell) is { } code
            && (meaning == Meaning.Annotation || (meaning == Meaning.None && code >= LeastCode));
    }

    private static bool Splits(Table table, int column, List<int> free)
    {
        Dictionary<DateParts, int> firstRows = [];
        HashSet<(DateParts, string)> pairs = [];
        HashSet<string> labels = [];
        var rows = 0;
        var conflicts = 0;
        for (var index = table.FirstDated; index < table.Block.End; index++)
        {
            var row = table.Grid[index];
            if (!row.IsComment && table.Key.Read(row, default) is { } date)
            {
                rows++;
                labels.Add(row.Text(column));
                pairs.Add((date, row.Text(column)));
                conflicts += !firstRows.TryAdd(date, index) && Differ(row, table.Grid[firstRows[date]]) ? 1 : 0;
            }
        }

        return conflicts * 5 >= rows && labels.Count * 2 <= rows && pairs.Count >= LeastShareOfRows * rows;

        bool Differ(Grid.Row one, Grid.Row other) =>
            table.IsWide
            || free.Exists(value =>
                value != column && NumberText.IsNumber(one[value]) && !one[value].SequenceEqual(other[value])
            );
    }
}
