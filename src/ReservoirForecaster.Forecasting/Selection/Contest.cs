using ReservoirForecaster.Forecasting.Candidates;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Selection;

/// <summary>The candidates, each fitted on the periods before a split and scored on those after it.</summary>
internal sealed class Contest
{
    private const double TiedWithin = 1e-9;

    private readonly List<CandidateScore> _scores = [];
    private readonly List<Entrant> _entrants = [];

    public Contest(KnownInputs known, int split, Preset preset, IEnumerable<ICandidate> candidates)
    {
        Split = split;
        var sample = new FittingSample(known, split, preset);
        foreach (var candidate in candidates)
        {
            Enter(candidate, sample.Fit(candidate));
        }
    }

    /// <summary>The number of periods before the validation half.</summary>
    public int Split { get; }

    /// <summary>In the order in which the candidates were given.</summary>
    public IReadOnlyList<CandidateScore> Scores => _scores;

    /// <summary>By least MSE. A tie goes to fewer coefficients.</summary>
    public IEnumerable<(ICandidate Candidate, Replay Validation)> BestFirst()
    {
        List<Entrant> left = [.. _entrants];
        while (left.Count > 0)
        {
            var least = left.Min(entrant => entrant.Mse);
            var best = left.Where(entrant => entrant.Mse <= least * (1 + TiedWithin))
                .OrderBy(entrant => entrant.Candidate.CoefficientCount)
                .ThenBy(entrant => entrant.Candidate.Name, StringComparer.Ordinal)
                .First();
            left.Remove(best);
            yield return (best.Candidate, best.Validation);
        }
    }

    public void Disqualify(ICandidate candidate, string reason)
    {
        var index = _scores.FindIndex(score => score.Model == candidate.Name);
        _scores[index] = new CandidateScore(candidate.Name, null, reason);
    }

    private void Enter(ICandidate candidate, Outcome<Replay> fit)
    {
        if (!fit.Succeeded)
        {
            _scores.Add(new CandidateScore(candidate.Name, null, fit.Reason));
            return;
        }

        var mse = fit.Value.MeanSquaredError(Split);
        if (!double.IsFinite(mse))
        {
            _scores.Add(new CandidateScore(candidate.Name, null, "its validation forecasts are not finite"));
            return;
        }

        _scores.Add(new CandidateScore(candidate.Name, mse, null));
        _entrants.Add(new Entrant(candidate, fit.Value, mse));
    }

    private sealed record Entrant(ICandidate Candidate, Replay Validation, double Mse);
}
