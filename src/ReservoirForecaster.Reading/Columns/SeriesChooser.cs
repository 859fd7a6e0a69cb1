using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Tables;

namespace ReservoirForecaster.Reading.Columns;

/// <summary>Picks the inflow among a file's series, or refuses with the choices.</summary>
internal static class SeriesChooser
{
    /// <summary>The chosen series, in each table that has it.</summary>
    public static (string Label, List<Series> Parts) Choose(
        List<Series> all,
        ReadOptions options,
        List<string> warnings
    )
    {
        all = WithTitles(all);
        var hasStations = all.Select(series => series.Station).OfType<string>().Distinct().Skip(1).Any();
        var choices = all.GroupBy(series => (Words.Key(series.Name), hasStations ? series.Station : null))
            .Select(parts => parts.ToList())
            .ToList();
        if (choices.Count == 0)
        {
            throw new UnreadableException("it has dates but no column of numbers. Add the inflows beside the dates.");
        }

        var eligible = options.Column is { } wanted ? Named(wanted) : choices;
        var best = eligible.Max(choice => choice[0].Likeness);
        var likeliest = eligible.FindAll(choice => choice[0].Likeness == best);
        if (likeliest is not [var chosen] || (best == Likeness.NotFlow && options.Column is null))
        {
            var cause =
                best == Likeness.NotFlow ? "no column is named as a flow" : "more than one series could be the inflow";
            var differInStation = hasStations && likeliest.DistinctBy(choice => choice[0].Station).Count() > 1;
            var orAll = differInStation ? ", or load every station with import --reservoir-column" : "";
            throw new UnreadableException(Wording.Listing($"{cause}. Choose with --column{orAll}:", Labels(likeliest)));
        }

        if (best == Likeness.Outflow && options.Column is null)
        {
            warnings.Add($"The only flow is '{Label(chosen)}', which is named as an outflow.");
        }

        var leftOut = all.Select(series => series.Table).Except(chosen.Select(series => series.Table)).ToList();
        if (leftOut.Count > 0 && options.Column is null)
        {
            var places = leftOut.ConvertAll(table => $"{table.Grid[table.FirstDated].Place}");
            warnings.Add(
                Wording.Listing($"Left out the tables that do not have '{Label(chosen)}', which start at:", places)
            );
        }

        return (Label(chosen), chosen);

        string Label(List<Series> choice) =>
            $"{choice[0].Name}{(hasStations ? $" at {choice[0].Station}" : "")}".Trim() is [_, ..] label
                ? label
                : "the table's values";

        List<string> Labels(List<List<Series>> some) => some.ConvertAll(choice => $"'{Label(choice)}'");

        // The whole label, else any part of it, else the column's number.
        List<List<Series>> Named(string name)
        {
            var key = Words.Key(name);
            Predicate<List<Series>>[] matches =
            [
                choice => Words.Key(Label(choice)) == key,
                choice => PartsOfName(choice[0]).Any(part => part is not null && Words.Key(part) == key),
                choice => $"{choice[0].Column + 1}" == name,
            ];
            return matches.Select(choices.FindAll).FirstOrDefault(found => found.Count > 0)
                ?? throw new UnreadableException(
                    Wording.Listing($"it has no series '{name}'. --column can be:", Labels(choices))
                );
        }
    }

    private static string?[] PartsOfName(Series series) =>
        [series.Name, series.Name.Split('(', '[')[0], series.Heading, series.Parameter, series.Station];

    // Tables of inflow and of rainfall may differ in nothing but their titles. An untitled one continues the one before
    // it.
    private static List<Series> WithTitles(List<Series> all)
    {
        if (all.Count == 0 || all[0].Table == all[^1].Table)
        {
            return all;
        }

        Dictionary<Table, string?> topics = [];
        string? last = null;
        foreach (var table in all.Select(series => series.Table).Distinct())
        {
            last = table.Topic ?? last;
            topics[table] = last;
        }

        if (topics.Values.OfType<string>().DistinctBy(topic => Vocabulary.Of(topic)).Skip(1).Any())
        {
            return all.ConvertAll(series => topics[series.Table] is { } topic ? series.Titled(topic) : series);
        }

        return all;
    }
}
