using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Formats;
using ReservoirForecaster.Reading.Tables;

namespace ReservoirForecaster.Reading.Columns;

/// <summary>
/// One thing that a table measures: a column, or all of a wide table, narrowed to one station and parameter where it
/// holds several.
/// </summary>
internal sealed record Series(Table Table, int Column, string Heading, string? Parameter, string? Station)
{
    private const int MostChoices = 100_000;

    public int ParameterColumn { get; private init; } = -1;

    public int StationColumn { get; private init; } = -1;

    /// <summary>The name without the station.</summary>
    public string Name => Statistic is null || Envelope.IsMean(Statistic) ? Measured : $"{Measured} {Statistic}";

    /// <summary>Whether neither a heading nor a parameter says what it is.</summary>
    public bool IsUnnamed =>
        Name.Length == 0 || Name == $"column {Column + 1}" || Words.Key(Name) is "value" or "values";

    /// <summary>Its name, or for want of one what its table's title says that it measures.</summary>
    public string Subject => IsUnnamed ? Table.Topic ?? Name : Name;

    /// <summary>Whether its first values are written with their unit, as in 201.8 mm.</summary>
    public bool HasUnitsInCells =>
        Table
            .Block.Sample(24)
            .Exists(row =>
                ValueColumns.Any(column => NumberText.WithoutUnit(row[column], out _).Length < row[column].Length)
            );

    public IEnumerable<int> ValueColumns =>
        Table.IsWide ? Table.PeriodColumns.Select(column => column.Index) : [Column];

    /// <summary>Null where no column says which statistic a row is.</summary>
    public string? Statistic { get; private init; }

    /// <summary>The lines of its own block, where a table stacks several.</summary>
    public (int First, int Last) Lines { get; init; } = (0, int.MaxValue);

    /// <summary>Whether the file says that its values are of days, however they are spaced.</summary>
    public bool SaysDaily
    {
        get
        {
            var spacing = Array.FindIndex(Table.Block.Names, name =>
                Words.Key(name) is "duration" or "durcode" or "timestep" or "interval"
            );
            var isDaily =
                spacing >= 0
                && Words.Key(Table.Grid[Table.FirstDated].Text(spacing)) is "d" or "day" or "daily" or "1day" or "p1d";
            return isDaily || Envelope.SaysDaily(Name) || Likenesses.IsUsgsDailyMean($"{Heading} {Statistic}");
        }
    }

    private int StatisticColumn { get; init; } = -1;

    // What the title says that its parameter's code stands for.
    private string? Legend { get; init; }

    private string Measured
    {
        get
        {
            if (Parameter is null)
            {
                return Heading;
            }

            if (Legend is not null)
            {
                return Legend;
            }

            var saysNothing = Vocabulary.Of(Heading) is Meaning.None or Meaning.Value && UnitText.Find(Heading).IsEmpty;
            return saysNothing ? Parameter : $"{Heading} {Parameter}".Trim();
        }
    }

    public Likeness Likeness { get; private init; }

    /// <summary>
    /// Every series that a table offers. Stations are not told apart where the user's column of ids does that.
    /// </summary>
    public static IEnumerable<Series> In(Table table, int idColumn)
    {
        var block = table.Block;
        var sample = table.Block.Sample(24).FindAll(row => table.Key.Read(row, default) is not null);
        var width = Math.Max(block.Names.Length, sample.Select(row => row.Count).DefaultIfEmpty().Max());
        List<int> free =
        [
            .. Enumerable
                .Range(0, width)
                .Except([.. table.Key.Columns, .. table.PeriodColumns.Select(column => column.Index), idColumn]),
        ];
        var parameter = Descriptor(table, free, Meaning.Parameter, sample);
        var station = idColumn >= 0 ? -1 : FindStation(table, free, sample);
        var statistic = Descriptor(table, free, Meaning.Statistic, sample);
        if (
            idColumn < 0
            && station < 0
            && parameter < 0
            && statistic < 0
            && SplittingColumn.Find(table, free) is { } splitting
        )
        {
            var namesQuantities = SplittingColumn.NamesQuantities(table, splitting);
            parameter = namesQuantities ? splitting : -1;
            station = namesQuantities ? -1 : splitting;
        }

        free.RemoveAll(column => column == parameter || column == station || column == statistic);

        var columns = table.IsWide ? [-1] : ColumnsOfValues(table, free, hasParameter: parameter >= 0);

        var offered =
            from kind in Kinds(table, parameter, station, statistic)
            from column in columns
            let name = block.Name(column)
            let heading = column >= 0 && name.Length == 0 ? $"column {column + 1}" : name
            let legend = LegendOf(table, parameter, kind.Parameter)
            let likeness = Likenesses.Of($"{name} {legend ?? kind.Parameter} {kind.Statistic}")
            let isDoubtful = likeness == Likeness.Unknown && columns.Count > 1
            select new Series(table, column, heading, kind.Parameter, kind.Station)
            {
                ParameterColumn = parameter,
                StationColumn = station,
                Legend = legend,
                Statistic = kind.Statistic,
                StatisticColumn = statistic,
                Likeness = isDoubtful && IsCounterOrConstant(sample, column) ? Likeness.NotFlow : likeness,
            };
        return offered;
    }

    /// <summary>This series under its table's title, where its own heading does not say what it measures.</summary>
    public Series Titled(string topic) =>
        Likeness is Likeness.Unknown or Likeness.Value && Parameter is null
            ? this with
            {
                Heading = $"{topic} {Heading}".Trim(),
                Likeness = Likenesses.Of(topic),
            }
            : this;

    /// <summary>One of the blocks that its table stacks, under that block's name.</summary>
    public Series InBlock(string name, int firstLine, int lastLine) =>
        this with
        {
            Heading = name,
            Station = null,
            StationColumn = -1,
            Lines = (firstLine, lastLine),
            Likeness = Likenesses.Of(name),
        };

    public bool Includes(Grid.Row row) =>
        row.Place.Line >= Lines.First
        && row.Place.Line <= Lines.Last
        && (ParameterColumn < 0 || row[ParameterColumn].SequenceEqual(Parameter))
        && (StatisticColumn < 0 || row[StatisticColumn].SequenceEqual(Statistic))
        && (StationColumn < 0 || row[StationColumn].SequenceEqual(Station));

    /// <summary>How a series was read, in words.</summary>
    public static string Layout(List<Series> parts)
    {
        var table = parts[0].Table;
        var layout = $"{table.Grid.Format}, {table.Description}";
        return parts.Count > 1 ? $"{layout}, in {parts.Count} parts" : layout;
    }

    // As in "Discharge (m3/s) (PARAM = 1) and Level (m) (PARAM = 2)".
    private static string? LegendOf(Table table, int column, string? code)
    {
        if (code is not [>= '0' and <= '9'])
        {
            return null;
        }

        var mark = $"({table.Block.Name(column)} = {code})";
        var line = table.Preamble.Take(3).FirstOrDefault(line => line.Contains(mark, StringComparison.Ordinal));
        return line?.Split(mark)[0].Split(") and ")[^1].Trim();
    }

    private static List<int> ColumnsOfValues(Table table, List<int> free, bool hasParameter)
    {
        // A column of words is never the flow, whatever its heading.
        var named = free.FindAll(column =>
            Likenesses.Of(table.Block.Name(column)) >= Likeness.Value
            && Tally(table, column) is not (Numbers: 0, Others: > 1)
        );

        // A parameter's name describes the values, and not the numbers of its station or its quality.
        return hasParameter && named.Count > 0
            ? named
            : free.FindAll(column => named.Contains(column) || HoldsNumbers(table, column));
    }

    private static HashSet<(string? Parameter, string? Station, string? Statistic)> Kinds(
        Table table,
        int parameter,
        int station,
        int statistic
    )
    {
        HashSet<(string?, string?, string?)> kinds = [];
        var isDescribed = parameter >= 0 || station >= 0 || statistic >= 0;
        for (var index = table.FirstDated; index < table.Block.End && isDescribed && kinds.Count < MostChoices; index++)
        {
            if (table.Grid[index] is { IsComment: false } row && table.Key.Read(row, default) is not null)
            {
                kinds.Add((Cell(row, parameter), Cell(row, station), Cell(row, statistic)));
            }
        }

        return kinds.Count > 0 ? kinds : [(null, null, null)];

        static string? Cell(Grid.Row row, int column) => column < 0 ? null : row[column].ToString();
    }

    private static bool HoldsNumbers(Table table, int column) =>
        Tally(table, column) is var (numbers, others) && numbers > 0 && numbers >= others;

    // Of its first cells that are not gaps.
    private static (int Numbers, int Others) Tally(Table table, int column)
    {
        var numbers = 0;
        var cells = 0;
        for (var index = table.FirstDated; index < table.Block.End && cells < 12; index++)
        {
            if (table.Grid[index] is { IsComment: false } row && !NumberText.IsMissingMark(row[column]))
            {
                var isANumber = NumberText.IsNumber(NumberText.WithoutUnit(row[column], out _));
                numbers += isANumber ? 1 : 0;
                cells += isANumber || !NumberText.IsTrace(row[column]) ? 1 : 0;
            }
        }

        return (numbers, cells - numbers);
    }

    private static int FindStation(Table table, List<int> free, List<Grid.Row> sample)
    {
        var named = Descriptor(table, free, Meaning.Station, sample);
        if (named >= 0)
        {
            return named;
        }

        var ids = free.FirstOrDefault(column => Words.Key(table.Block.Name(column)) is "id" or "name", -1);
        return ids >= 0 && Repeats(table, ids) ? ids : -1;
    }

    private static bool Repeats(Table table, int column)
    {
        var rows = table.Block.Sample(400);
        return rows.DistinctBy(row => row.Text(column)).Count() * 2 <= rows.Count;
    }

    // A column that says what each row is of. One with words is preferred to one with code numbers.
    private static int Descriptor(Table table, List<int> free, Meaning wanted, List<Grid.Row> sample)
    {
        const Meaning Measured =
            Meaning.Inflow | Meaning.Flow | Meaning.Value | Meaning.Outflow | Meaning.OtherQuantity | Meaning.Unit;
        var descriptors =
            from column in free
            let name = table.Block.Name(column)
            let meaning = Vocabulary.Of(name)
            where meaning.Has(wanted) && !meaning.Has(Measured) && UnitText.Find(name).IsEmpty
            let isCode = HoldsNumbers(table, column)
            where !isCode || Repeats(table, column) || sample.Count < 4
            orderby isCode
            select column;
        return descriptors.FirstOrDefault(-1);
    }

    private static bool IsCounterOrConstant(List<Grid.Row> sample, int column)
    {
        var values = sample.ConvertAll(row => CalendarWords.Integer(row[column]));
        var counts = values.Take(20).Select((value, i) => value - i).Distinct().ToList() is [0 or 1];
        return values.Count >= 3 && (counts || values.Distinct().ToList() is [> 0]);
    }
}
