namespace ReservoirForecaster.Forecasting.Distributions;

/// <summary>
/// The flows that are exceeded with each chance in a hundred. The first is the low one.
/// This is the one list of the levels: columns and headings are made from it. Its names are stored as JSON.
/// </summary>
internal readonly record struct Exceedance(
    double Exceed90,
    double Exceed70,
    double Exceed50,
    double Exceed30,
    double Exceed10
)
{
    /// <summary>The chance in a hundred of exceeding each level.</summary>
    public static IReadOnlyList<int> Percents { get; } = [90, 70, 50, 30, 10];

    /// <summary>The same levels as non-exceedance probabilities.</summary>
    public static IReadOnlyList<double> Probabilities { get; } =
    [.. Percents.Select(percent => (100 - percent) / 100.0)];

    /// <summary>The levels' names in tables, CSV and JSON.</summary>
    public static IReadOnlyList<string> Columns { get; } = [.. Percents.Select(percent => $"exceed_{percent}")];

    /// <param name="levels">The low one first.</param>
    public static Exceedance Of(ReadOnlySpan<double> levels) =>
        new(levels[0], levels[1], levels[2], levels[3], levels[4]);

    public static Exceedance FromQuantiles(Func<double, double> quantile) => Of([.. Probabilities.Select(quantile)]);

    /// <summary>The levels of many equally likely values.</summary>
    public static Exceedance Among(ReadOnlySpan<double> values)
    {
        Span<int> ranks = stackalloc int[Probabilities.Count];
        for (var level = 0; level < ranks.Length; level++)
        {
            ranks[level] = (int)(Probabilities[level] * values.Length);
        }

        return Of(OrderStatistics.At(values, ranks));
    }

    public double[] ToArray() => [Exceed90, Exceed70, Exceed50, Exceed30, Exceed10];
}
