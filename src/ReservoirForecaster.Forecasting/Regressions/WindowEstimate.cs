using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Regressions;

/// <summary>What the predictors say of a coming window's inflow, in its <see cref="SignedRoot"/>.</summary>
/// <param name="Centre">The root's expected value.</param>
/// <param name="Spread">Its deviation.</param>
/// <param name="Weight">From 0 to 1: how far it is trusted over the members of the one-step model.</param>
/// <param name="Contributions">What each kind adds to the centre.</param>
internal sealed record WindowEstimate(
    double Centre,
    double Spread,
    double Weight,
    IReadOnlyDictionary<PredictorKind, double> Contributions
)
{
    /// <summary>
    /// Moves and stretches simulated values toward this estimate. Their order and their shape are kept.
    /// </summary>
    public double[] Apply(IEnumerable<double> values)
    {
        double[] roots = [.. values.Select(SignedRoot.Of)];
        var (mean, deviation) = roots.MeanStandardDeviation();
        var centre = double.Lerp(mean, Centre, Weight);
        var stretch = deviation > 0 ? double.Lerp(deviation, Spread, Weight) / deviation : 0;
        return Array.ConvertAll(roots, root => SignedRoot.Invert(centre + stretch * (root - mean)));
    }

    /// <summary>For each kind, a window's mean over what it would be with that kind at normal.</summary>
    /// <param name="adjusted">Values that have been moved to this estimate.</param>
    /// <param name="past">What the window holds besides.</param>
    public Dictionary<PredictorKind, double> Effects(IReadOnlyList<double> adjusted, double past = 0)
    {
        return Contributions.ToDictionary(part => part.Key, part => MeanLess(0) / MeanLess(Weight * part.Value));

        double MeanLess(double root) =>
            past + adjusted.Average(value => SignedRoot.Invert(SignedRoot.Of(value) - root));
    }
}
