using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Columns;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Tables;

namespace ReservoirForecaster.Reading.Values;

/// <summary>Where each table of a file of many records says whose a row is.</summary>
internal sealed class IdCells
{
    private readonly Dictionary<Table, int> _columns = [];
    private readonly IdColumn _option;

    /// <exception cref="UnreadableException">No table has the column.</exception>
    public IdCells(List<Table> tables, IdColumn option)
    {
        _option = option;
        foreach (var table in tables)
        {
            var column = ColumnOf(table, option);
            if (column >= 0)
            {
                _columns.Add(table, column);
            }
        }

        if (_columns.Count == 0)
        {
            throw new UnreadableException(
                Wording.Listing(
                    $"it has no column '{option.Heading}'. --reservoir-column can be:",
                    tables[0].Block.Names
                )
            );
        }
    }

    /// <summary>−1 where the table does not have it.</summary>
    public static int ColumnOf(Table table, IdColumn option) =>
        Array.FindIndex(table.Block.Names, name => Words.Key(name) == Words.Key(option.Heading));

    /// <summary>The series of the tables that have the column.</summary>
    public IEnumerable<Series> OfferedSeries() => _columns.SelectMany(column => Series.In(column.Key, column.Value));

    public ReadOnlySpan<char> Of(Entry entry) => entry.Row[_columns[entry.Table]];

    public string? FaultOf(string id) => _option.FaultOf(id);
}
