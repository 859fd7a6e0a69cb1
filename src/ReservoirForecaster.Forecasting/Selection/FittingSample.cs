using ReservoirForecaster.Forecasting.Candidates;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scales;

namespace ReservoirForecaster.Forecasting.Selection;

/// <summary>
/// A series of which only the first periods may be learnt from. Its scale and its fits are shared between candidates.
/// </summary>
internal sealed class FittingSample(KnownInputs known, int length, Preset preset)
{
    private readonly StandardisedRecord _record = new(known, preset.FitScale(known.Inflows.Take(length)));
    private readonly Dictionary<string, Outcome<Replay>> _fits = [];

    /// <summary>Fits the candidate on the first periods, and runs it through the whole series.</summary>
    public Outcome<Replay> Fit(ICandidate candidate)
    {
        var own = FitAlone(candidate);
        if (!own.Succeeded)
        {
            return own;
        }

        // A fit that is only there to be scored needs no fallback unless a later period lacks its inputs.
        if (length < known.Inflows.Length && own.Value.CanForecastAllFrom(length))
        {
            return own;
        }

        // Built from the last resort up. One in between that cannot be fitted is passed over.
        Replay? chain = null;
        foreach (var fallback in candidate.FallbacksFor(known).Reverse().Select(FitAlone))
        {
            if (fallback.Succeeded)
            {
                chain = fallback.Value.FallingBackOn(chain);
            }
            else if (chain is null)
            {
                return Outcome<Replay>.Fail($"its fallback failed: {fallback.Reason}");
            }
        }

        return own.Value.FallingBackOn(chain);
    }

    private Outcome<Replay> FitAlone(ICandidate candidate)
    {
        if (!_fits.TryGetValue(candidate.Name, out var outcome))
        {
            outcome = FitAnew(candidate);
            _fits.Add(candidate.Name, outcome);
        }

        return outcome;
    }

    private Outcome<Replay> FitAnew(ICandidate candidate)
    {
        if (!(_record.Scale.Moments.Deviations[0] > 0))
        {
            return Outcome<Replay>.Fail("the flows to fit do not vary from year to year");
        }

        var fit = candidate.Fit(_record, length);
        if (!fit.Succeeded)
        {
            return Outcome<Replay>.Fail(fit.Reason);
        }

        var errors = preset.FitErrors(_record, fit.Value);
        var fitted = new FittedCandidate(candidate.Name, fit.Value.Equation, errors, Fallback: null);
        return new Replay(fitted, _record, fit.Value.Predictions, fallback: null);
    }
}
