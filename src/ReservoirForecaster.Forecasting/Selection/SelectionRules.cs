using System.Text.RegularExpressions;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Candidates;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.TimeSeries;

namespace ReservoirForecaster.Forecasting.Selection;

/// <summary>The settings that decide a selection.</summary>
/// <param name="Preset">Gives the scale and the error law, and the candidates unless they are named.</param>
/// <param name="CandidateNames">Candidates to try in place of the preset's. Empty for the preset's.</param>
/// <param name="RequireWhiteResiduals">
/// Whether the best candidate with white residuals wins over a better one without.
/// </param>
internal sealed partial record SelectionRules(
    Preset Preset,
    IReadOnlyList<string> CandidateNames,
    bool RequireWhiteResiduals = false
)
{
    private static readonly ICandidate[] Named = [.. PeriodicCandidate.Named];

    public SelectionRules(Preset preset)
        : this(preset, []) { }

    /// <summary>Splits a list at the commas, semicolons and spaces that lie outside brackets.</summary>
    public static string[] SplitNames(IEnumerable<string> lists) =>
        [.. CandidateName().Matches(string.Join(',', lists)).Select(match => match.Value)];

    /// <summary>What is wrong with a candidate's name, or null.</summary>
    public static string? Fault(string name)
    {
        if (Find(name, Step.Monthly) is not null)
        {
            return null;
        }

        var others = string.Join(", ", Named.Select(candidate => candidate.Name));
        return $"'{name}' is not a candidate. "
            + $"Write one like AR(2), ARMA(1,1), AR([1,12]), ARIMA(1,0,0)(0,1,1), {others}.";
    }

    /// <summary>These rules for a reservoir that may name candidates of its own.</summary>
    public SelectionRules For(string[]? ownCandidates) =>
        ownCandidates is [_, ..] ? this with { CandidateNames = SplitNames(ownCandidates) } : this;

    /// <exception cref="FormatException">A name is not a candidate's.</exception>
    public IReadOnlyList<ICandidate> CandidatesFor(KnownInputs known)
    {
        if (CandidateNames.Count == 0)
        {
            return Preset.CandidatesFor(known);
        }

        var named = CandidateNames.Select(name =>
            Find(name, known.Inflows.Step) ?? throw new FormatException(Fault(name))
        );
        return [.. named.DistinctBy(candidate => candidate.Name)];
    }

    /// <summary>Whether there are predictors, and no candidate that reads them.</summary>
    public bool IgnorePredictorsOf(KnownInputs known) =>
        known.Predictors.Any(predictor => predictor.FirstDay is not null)
        && !CandidatesFor(known).Any(candidate => candidate is PeriodicCandidate { ReadsPredictors: true });

    private static ICandidate? Find(string name, Step step) =>
        Array.Find(Named, candidate => candidate.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? (ArimaOrder.TryParse(name, step.PerYear, out var order) ? new ArimaCandidate(order) : null);

    [GeneratedRegex(@"([^,;\s(]|\s*\([^)]*\)?)+")]
    private static partial Regex CandidateName();
}
