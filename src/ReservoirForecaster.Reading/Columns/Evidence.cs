using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Formats;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Tables;

namespace ReservoirForecaster.Reading.Columns;

/// <summary>What a file says against taking a series as the inflow, beyond its own heading.</summary>
internal static class Evidence
{
    private const string Remedy = "If it is the inflow all the same, name it with --column.";
    private const Meaning AnyFlow = Meaning.Inflow | Meaning.Flow | Meaning.Outflow;

    private static readonly string[] OtherQuantities =
    [
        .. "storage contents level levels stage elevation rainfall precipitation evaporation temperature snow".Split(
            ' '
        ),
        .. "wasserstand niveau nivel livello lluvia chuva pluie".Split(' '),
    ];

    /// <summary>Adds a warning where a series that a service has described is not described as a flow.</summary>
    /// <exception cref="UnreadableException">It is something else.</exception>
    public static void Check(Choice choice, UnitText unit, bool wasNamed, List<string> warnings)
    {
        var series = choice.First;
        if (Words.Of(series.Name).Exists(word => word is "cumulative" or "accumulated"))
        {
            throw new UnreadableException(
                $"'{choice.Label}' is a running total. Export each day's or period's own amount."
            );
        }

        if (IsOverSeveralYears(series.Table))
        {
            throw new UnreadableException(
                "its rows are statistics over several years, and no record. Download the daily or monthly values."
            );
        }

        if (wasNamed || series.Likeness >= Likeness.Flow)
        {
            return;
        }

        if (Declared(series.Table) is { } declared)
        {
            throw new UnreadableException(
                $"its metadata says {Wording.Quote(declared)}, which is no mean flow. {Remedy}"
            );
        }

        if (unit.Unit is { IsRate: true } && !UnitText.Find(series.Name).IsEmpty)
        {
            return;
        }

        CheckUnitAndTitle(choice, unit);
        if (unit.Unit is not { IsRate: true } && series.Likeness != Likeness.Outflow)
        {
            CheckName(choice, warnings);
        }
    }

    private static string RemedyFor(Choice choice) => $"{Holding.Advice([choice], Holds.Inflow)} {Remedy}".TrimStart();

    private static void CheckUnitAndTitle(Choice choice, UnitText unit)
    {
        // Runoff is often given as a depth over the basin.
        if (
            unit.Foreign is { } foreign
            && !foreign.Equals("mm", StringComparison.OrdinalIgnoreCase)
            && !foreign.StartsWith("mm/", StringComparison.OrdinalIgnoreCase)
            && !foreign.StartsWith("thousands", StringComparison.Ordinal)
        )
        {
            throw new UnreadableException(
                $"'{choice.Label}' is in {Wording.Quote(foreign)}, which is not a unit of inflow. {RemedyFor(choice)}"
            );
        }

        if (SubjectOf(choice.First.Table) is { } subject)
        {
            throw new UnreadableException(
                $"its title says that it is of {subject}, and nothing in it is named as a flow. {RemedyFor(choice)}"
            );
        }
    }

    // A user's own table may have any heading. A service names what it sends, by a code that may mean anything.
    private static void CheckName(Choice choice, List<string> warnings)
    {
        var series = choice.First;
        if (series.Table.Grid.IsNested && !Vocabulary.Of(series.Name).Has(Meaning.Value))
        {
            throw new UnreadableException($"'{choice.Label}' is not known to be a flow. {RemedyFor(choice)}");
        }

        if (series.Table.Grid.IsNested || series.Parameter is not null)
        {
            warnings.Add($"Nothing says that '{choice.Label}' is a flow. If it is, name it with --column.");
        }
    }

    private static bool IsOverSeveralYears(Table table) =>
        table.Key is { Year: >= 0, Day: >= 0 }
        && Words.Of(table.Block.Name(table.Key.Year)).Exists(word => word is "begin" or "start" or "first");

    // A line of metadata that gives the parameter, or the series' name, as something other than a mean flow.
    private static string? Declared(Table table) =>
        table.Preamble.FirstOrDefault(line =>
        {
            var words = Words.Of(line);
            var meaning = Vocabulary.Of(words);
            var givesParameter = words.Count <= 6 && words.Take(3).Any(word => word is "parameter" or "parametertype");
            return Envelope.NamesTheSeries(words)
                ? meaning.Has(Meaning.Extreme)
                : givesParameter && meaning.Has(Meaning.OtherQuantity) && !meaning.Has(AnyFlow);
        });

    // A line with a figure, such as a full supply level, describes the site and not the table.
    private static string? SubjectOf(Table table)
    {
        var headingsOverNothing = table.Block.Names.Skip(table.Grid[table.FirstDated].Count);
        List<List<string>> lines =
        [
            .. table
                .Preamble.Take(30)
                .Append(table.Grid.Sheet ?? "")
                .Concat(headingsOverNothing)
                .Select(line => Words.Of(line)),
        ];
        if (lines.Exists(words => Vocabulary.Of(words).Has(AnyFlow)))
        {
            return null;
        }

        var titles = lines.Where(words => words.TrueForAll(word => !char.IsAsciiDigit(word[0]) || RowKey.IsYear(word)));
        return titles.SelectMany(words => words).FirstOrDefault(OtherQuantities.Contains);
    }
}
