using ReservoirForecaster.Reading.Formats;
using ReservoirForecaster.Reading.Tables;

namespace ReservoirForecaster.Reading.Columns;

/// <summary>Tells apart tables of years by months that stand one below another, each named once.</summary>
internal static class StackedBlocks
{
    /// <summary>A series for each block, where their years overlap and their names differ. Else those given.</summary>
    public static List<Series> Separate(List<Series> all)
    {
        var areGrids = all.TrueForAll(series =>
            series is { Parameter: null, Table: { IsWide: true, Key.Columns: [var only], Key.Year: var year } }
            && only == year
        );
        var haveStations = all.TrueForAll(series => series.Station is [_, ..]);
        if (!areGrids || haveStations || all.DistinctBy(series => series.Table.Grid).Count() > 1)
        {
            return all;
        }

        List<Stack> blocks = [.. all.DistinctBy(series => series.Table).SelectMany(BlocksOf)];
        var yearsOverlap =
            blocks.Sum(block => block.Years.Count) > blocks.SelectMany(block => block.Years).Distinct().Count();
        if (
            !yearsOverlap
            || blocks.Exists(block => block.Name is null)
            || blocks.DistinctBy(block => block.Name).Count() < 2
        )
        {
            return all;
        }

        return blocks.ConvertAll(block => block.Series.InBlock($"{block.Name}", block.FirstLine, block.LastLine));
    }

    // A block begins with a name: on a line of its own, or beside its first year.
    private static List<Stack> BlocksOf(Series series)
    {
        var table = series.Table;
        var above = table.Block.First > 0 ? table.Grid[table.Block.First - 1] : table.Grid[0];
        var name = Filled(above) == 1 ? Label(table, above) : table.Preamble.FirstOrDefault()?.Trim();
        List<Stack> blocks = [];
        var startsABlock = true;
        for (var index = table.Block.First; index < table.Block.End; index++)
        {
            var row = table.Grid[index];
            var year = table.Key.Read(row, default)?.Year;
            if (Label(table, row) is { } label && label != name && (year is not null || Filled(row) == 1))
            {
                name = label;
                startsABlock = true;
            }

            if (year is null || row.IsComment)
            {
                continue;
            }

            if (startsABlock)
            {
                blocks.Add(new Stack(series, name, row.Place.Line));
            }

            startsABlock = false;
            blocks[^1].LastLine = row.Place.Line;
            blocks[^1].Years.Add(year.Value);
        }

        return blocks;
    }

    private static int Filled(Grid.Row row) => row.Texts().Count(cell => cell.Length > 0);

    private static string? Label(Table table, Grid.Row row)
    {
        var cells =
            Filled(row) == 1
                ? row.Texts()
                : row.Texts().Take(table.PeriodColumns[0].Index).Where((_, column) => column != table.Key.Year);
        return cells.FirstOrDefault(cell => cell.Any(char.IsLetter) && !RowKey.IsYear(cell));
    }

    private sealed record Stack(Series Series, string? Name, int FirstLine)
    {
        public int LastLine { get; set; }

        public HashSet<int> Years { get; } = [];
    }
}
