using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Formats;

namespace ReservoirForecaster.Reading.Tables;

internal delegate bool CellTest(ReadOnlySpan<char> cell);

/// <summary>
/// What a block's columns are called and what a sample of their cells holds. A search that finds no column gives −1.
/// </summary>
internal sealed class ColumnSurvey
{
    private readonly Meaning[] _meanings;

    /// <param name="block">The table.</param>
    /// <param name="periodColumns">The columns of a wide table that hold its values, which no search finds.</param>
    public ColumnSurvey(Block block, List<PeriodColumn> periodColumns)
    {
        Sample = block.Sample(24);
        var all = Enumerable.Range(0, Math.Max(Sample.Max(row => row.Count), block.Names.Length));
        _meanings = [.. all.Select(column => MeaningOfHeading(block.Name(column)))];
        Columns = [.. all];
        periodColumns.ForEach(column => Columns.Remove(column.Index));
    }

    public List<Grid.Row> Sample { get; }

    public List<int> Columns { get; }

    public Meaning MeaningOf(int column) => _meanings[column];

    public int First(Func<int, bool> test) => Columns.FirstOrDefault(test, -1);

    public int Named(Meaning meaning) => First(column => _meanings[column].Has(meaning));

    /// <summary>The first column with such a name whose cells, blanks aside, mostly pass the test.</summary>
    public int Named(Meaning meaning, CellTest test, int except = -1, double share = 0.5) =>
        First(column =>
            column != except && _meanings[column].Has(meaning) && Mostly(column, test, share, ignoresBlanks: true)
        );

    /// <summary>The first column of any name whose cells mostly pass the test.</summary>
    public int Holding(CellTest test, int except = -1, double share = 0.5) =>
        First(column => column != except && Mostly(column, test, share));

    public bool Mostly(int column, CellTest test, double share = 0.5, bool ignoresBlanks = false)
    {
        var passed = 0;
        var counted = 0;
        foreach (var row in Sample)
        {
            if (!row[column].IsEmpty && test(row[column]))
            {
                passed++;
            }

            counted += ignoresBlanks && row[column].IsEmpty ? 0 : 1;
        }

        return passed > 0 && passed >= share * counted;
    }

    public bool HoldsAbove(int column, int number) => Sample.Exists(row => CalendarWords.Integer(row[column]) > number);

    /// <summary>Counts in the later half of the sample, which is past any metadata.</summary>
    public int DistinctCells(int column) =>
        Sample.Skip(Sample.Count / 2 - 1).Select(row => row.Text(column)).Distinct().Count();

    // "Mean daily flow" and "m3/day" name no date.
    private static Meaning MeaningOfHeading(string name)
    {
        var meaning = name is "MM" or "mm" ? Meaning.Month : Vocabulary.Of(name);
        return meaning.Has(Meaning.Inflow | Meaning.Flow) && !meaning.Has(Meaning.Date) ? Meaning.Flow : meaning;
    }
}
