using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scales;

namespace ReservoirForecaster.Forecasting.Selection;

/// <summary>Picks the candidate with the least one-step MSE on a half/half split (Kashyap and Rao, 1976).</summary>
internal static class Selector
{
    private const int YearsForClimatology = 2;
    private const int YearsForSelection = 6;

    /// <summary>How much a series lacks for any forecast, or null where it has enough.</summary>
    public static string? Shortfall(InflowSeries series)
    {
        var needed = YearsForClimatology * series.Step.PerYear;
        var observed = series.ObservedCount;
        if (observed >= needed)
        {
            return null;
        }

        return $"A forecast needs {needed} {series.Step.PeriodNoun}s of inflow and there are {observed}: "
            + $"add {needed - observed} more.";
    }

    /// <summary>
    /// Fails only with the series' <see cref="Shortfall"/>. Where no candidate is usable, the model is the climatology.
    /// </summary>
    public static Outcome<SelectedModel> Select(KnownInputs known, SelectionRules rules)
    {
        var series = known.Inflows;
        var candidates = rules.CandidatesFor(known);
        if (Shortfall(series) is { } shortfall)
        {
            return Outcome<SelectedModel>.Fail(shortfall);
        }

        if (series.ObservedCount < YearsForSelection * series.Step.PerYear)
        {
            var reason = $"selection needs {YearsForSelection} years of values";
            var skipped = candidates.Select(candidate => new CandidateScore(candidate.Name, null, reason));
            return new SelectedModel(Climatology.Fit(series), null, [.. skipped], ResidualReport.Untested(reason));
        }

        var contest = new Contest(known, Split.Of(known, candidates), rules.Preset, candidates);
        var winner = RefitBest(known, rules, contest)
            ?? new Refit(Climatology.Fit(series), ResidualReport.Untested("no candidate could be fitted"));
        return new SelectedModel(winner.Model, series.Start + contest.Split, contest.Scores, winner.Residuals);
    }

    private static Refit? RefitBest(KnownInputs known, SelectionRules rules, Contest contest)
    {
        var series = known.Inflows;
        var whole = new FittingSample(known, series.Length, rules.Preset);
        Refit? best = null;
        foreach (var (candidate, validation) in contest.BestFirst())
        {
            var fit = whole.Fit(candidate);
            if (!fit.Succeeded || !double.IsFinite(fit.Value.MeanAt(series.Length)))
            {
                contest.Disqualify(candidate, $"on the whole record, {fit.Reason ?? "its forecast is not finite"}");
                continue;
            }

            var residuals = ResidualReport.Of(
                validation.Residuals(contest.Split),
                fittedCount: series.ObservedIn(contest.Split),
                fit.Value.Residuals(0),
                candidate.CoefficientCount,
                series.Step.PerYear
            );
            var refit = new Refit(
                new EquationModel(SeasonNormal.Of(series), fit.Value.Record.Scale, fit.Value.Candidate),
                residuals
            );
            if (!rules.RequireWhiteResiduals || residuals.IsWhite == true)
            {
                return refit;
            }

            best ??= refit;
        }

        return best;
    }

    private sealed record Refit(Model Model, ResidualReport Residuals);
}
