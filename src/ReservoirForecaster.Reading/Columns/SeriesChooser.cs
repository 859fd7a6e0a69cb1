using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Reading.Columns;

/// <summary>Picks the inflow among a file's series, or refuses with the choices.</summary>
internal static class SeriesChooser
{
    public static Choice Choose(List<Series> all, ReadOptions options, List<string> warnings)
    {
        var choices = Choice.Among(all);
        var eligible = options.Column is { } wanted ? Choice.Named(choices, wanted) : choices;
        var best = eligible.Max(choice => choice.First.Likeness);
        var likeliest = eligible.FindAll(choice => choice.First.Likeness == best);
        if (likeliest is not [var chosen] || (best == Likeness.NotFlow && options.Column is null))
        {
            var cause =
                best == Likeness.NotFlow ? "no column is named as a flow" : "more than one series could be the inflow";
            var differInStation =
                likeliest.Select(choice => choice.First.Station).OfType<string>().Distinct().Count() > 1;
            var orAll = differInStation ? ", or load every station with import --reservoir-column" : "";
            var orHolds = best == Likeness.NotFlow ? ", or say what else the file holds with --holds" : "";
            throw new UnreadableException(
                Wording.Listing(
                    $"{cause}. Choose with --column{orAll}{orHolds}:",
                    Choice.Labels(likeliest),
                    best == Likeness.NotFlow
                        ? null
                        : "Series of one gauge that cover different dates can be imported in turn."
                )
            );
        }

        if (options.Column is null)
        {
            warnings.AddRange(Doubts(chosen, all));
        }

        return chosen;
    }

    private static IEnumerable<string> Doubts(Choice chosen, List<Series> all)
    {
        if (chosen.First.Likeness == Likeness.Outflow)
        {
            yield return $"The only flow is '{chosen.Label}', which is named as an outflow.";
        }

        var leftOut = all.Select(series => series.Table).Except(chosen.Parts.Select(series => series.Table)).ToList();
        if (leftOut.Count > 0)
        {
            var places = leftOut.ConvertAll(table => $"{table.Grid[table.FirstDated].Place}");
            yield return Wording.Listing(
                $"Left out the tables that do not have '{chosen.Label}', which start at:",
                places
            );
        }
    }
}
