using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Candidates;

/// <summary>The kinds of predictor that a periodic candidate reads, and what they add to its name.</summary>
internal sealed record PredictorScope(string Suffix, IReadOnlyList<PredictorKind> Kinds)
{
    public static PredictorScope None { get; } = Of([]);

    /// <summary>Whichever kinds the reservoir has.</summary>
    public static PredictorScope All { get; } =
        new("+predictors", [.. Signal.All.Select(signal => signal.Kind).Distinct()]);

    // What is left when kinds go stale. A dead thermometer must not take the snow with it.
    private static readonly PredictorScope[] Remainders =
    [
        Of([PredictorKind.Snow, PredictorKind.Precipitation]),
        Of([PredictorKind.Snow]),
        Of([PredictorKind.Precipitation]),
    ];

    public static PredictorScope Of(IReadOnlyList<PredictorKind> kinds) =>
        new(string.Concat(kinds.Select(kind => $"+{kind.Name}")), kinds);

    public PredictorKind[] KindsIn(KnownInputs known) => [.. Kinds.Where(known.Has)];

    /// <summary>The smaller scopes that a reservoir has every kind of, the fullest first.</summary>
    public IEnumerable<PredictorScope> NarrowerIn(KnownInputs known)
    {
        var own = KindsIn(known);
        return Remainders.Where(scope => scope.Kinds.Count < own.Length && scope.Kinds.All(own.Contains));
    }
}
