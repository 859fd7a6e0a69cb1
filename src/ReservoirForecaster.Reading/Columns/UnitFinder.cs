using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Formats;
using ReservoirForecaster.Reading.Tables;

namespace ReservoirForecaster.Reading.Columns;

/// <summary>
/// Finds a series' unit: in its heading, in a column of units, or failing those in the text above the table.
/// </summary>
internal static class UnitFinder
{
    /// <summary>A unit that the user gives outweighs the text above a table, but not the table itself.</summary>
    public static UnitText Of(List<Series> parts, FlowUnit? given)
    {
        var stated = parts.SelectMany(Stated).Where(unit => !unit.IsEmpty).Distinct().ToList();
        if (stated.Count == 0 && given is null)
        {
            stated = [.. parts.Select(part => InPreamble(part.Table)).Where(unit => !unit.IsEmpty).Distinct()];
        }

        if (
            stated is [{ Unit: { } plain }]
            && !plain.Name.StartsWith('k')
            && parts.Exists(part => IsInThousands(part.Table))
        )
        {
            return new UnitText(null, $"thousands of {plain}");
        }

        return stated switch
        {
            [] => new UnitText(given, null),
            [var only] => only,
            _ => throw new UnreadableException(
                "its values are in several units: "
                    + $"{string.Join(", ", stated.Take(5).Select(unit => unit.Unit?.Name ?? unit.Foreign))}. "
                    + "Send a file for each."
            ),
        };
    }

    /// <summary>The different texts that a series' rows have in their column of units, if there is one.</summary>
    public static IEnumerable<string> InColumnOfUnits(Series series)
    {
        if (ColumnOfUnits(series) is not { } column)
        {
            return [];
        }

        return RowsOf(series)
            .Where(row => row[column] is "m" || !NumberText.IsMissingMark(row[column]))
            .Select(row => row.Text(column))
            .Distinct();
    }

    /// <summary>The different units that a series' values are written with.</summary>
    public static IEnumerable<string> InCells(Series series)
    {
        var rows = series.HasUnitsInCells ? RowsOf(series) : [];
        return rows.SelectMany(row => series.ValueColumns, UnitIn).OfType<string>().Distinct();

        static string? UnitIn(Grid.Row row, int column)
        {
            _ = NumberText.WithoutUnit(row[column], out var unit);
            return unit;
        }
    }

    private static IEnumerable<Grid.Row> RowsOf(Series series)
    {
        var table = series.Table;
        return Enumerable
            .Range(table.FirstDated, table.Block.End - table.FirstDated)
            .Select(index => table.Grid[index])
            .Where(row => !row.IsComment && series.Includes(row) && table.Key.Read(row, default) is not null);
    }

    private static bool IsInThousands(Table table) =>
        table.Preamble.Take(5).Any(line => line.Contains(" in thousands", StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<UnitText> Stated(Series series)
    {
        var table = series.Table;
        var headed = ImpliedByCode(series) ?? UnitText.Find(series.Name);
        if (headed.IsEmpty && table.IsWide)
        {
            // The corner cell may speak for the whole table. A total's heading does not: a mean of rates is often
            // totalled as a volume.
            int[] speakers = [table.PeriodColumns[0].Index, .. table.Key.Columns];
            headed = speakers
                .Select(column => UnitText.Find(table.Block.Name(column)))
                .FirstOrDefault(unit => unit.Unit is not null);
        }

        var written = InCells(series).Concat(headed.IsEmpty ? InColumnOfUnits(series) : []);
        return written
            .Select(text => UnitText.Find(text) is { IsEmpty: false } unit ? unit : new UnitText(null, text))
            .Append(headed);
    }

    // Services that never write their unit: the USGS's code for discharge, and the result field of France's Hub'Eau.
    private static UnitText? ImpliedByCode(Series series)
    {
        if (Likenesses.IsUsgsDischarge(series.Name))
        {
            return new UnitText(FlowUnit.Parse("cfs"), null);
        }

        if (Words.Of(series.Heading) is ["resultat", "obs", ..] && UnitText.Find(series.Name).IsEmpty)
        {
            return series.Parameter is ['H', ..]
                ? new UnitText(null, "mm of level")
                : new UnitText(FlowUnit.Parse("L/s"), null);
        }

        return null;
    }

    // Of several columns of units, a series has the one that follows it.
    private static int? ColumnOfUnits(Series series)
    {
        List<int> columns =
        [
            .. series
                .Table.Block.Names.Index()
                .Where(name => Vocabulary.Of(name.Item).Has(Meaning.Unit))
                .Select(name => name.Index),
        ];
        if (columns is [var only])
        {
            return only;
        }

        if (columns.Contains(series.Column + 1))
        {
            return series.Column + 1;
        }

        return null;
    }

    // Only lines about flows or units count, and only if they agree: a title may also give the reservoir's capacity.
    private static UnitText InPreamble(Table table)
    {
        var units =
            from line in table.Preamble
            let meaning = Vocabulary.Of(line)
            where !meaning.Has(Meaning.OtherQuantity)
            where meaning.Has(Meaning.Inflow | Meaning.Flow | Meaning.Unit | Meaning.Value) || Words.Of(line).Count <= 4
            let unit = UnitText.InLine(line)
            where unit.Unit is not null || (unit.Foreign is not null && meaning.Has(Meaning.Unit | Meaning.Inflow))
            select unit;
        return units.Distinct().ToList() is [var only] ? only : default;
    }
}
