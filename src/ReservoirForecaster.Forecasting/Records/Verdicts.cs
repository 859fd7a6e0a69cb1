namespace ReservoirForecaster.Forecasting.Records;

/// <summary>What others have said of a series' readings, by their dates.</summary>
/// <param name="Accepted">The first days of the suspects that an operator has vouched for.</param>
/// <param name="Flagged">The readings that their own files call unreliable.</param>
internal sealed record Verdicts(IReadOnlySet<DateOnly> Accepted, IReadOnlySet<DateOnly> Flagged)
{
    public static Verdicts None { get; } = Of([], []);

    public static Verdicts Of(IEnumerable<DateOnly> accepted, IEnumerable<DateOnly> flagged) =>
        new(accepted.ToHashSet(), flagged.ToHashSet());
}
