using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>What the predictors say of a coming window's inflow, in its <see cref="SignedRoot"/>.</summary>
/// <param name="Centre">The root's expected value.</param>
/// <param name="Spread">Its deviation.</param>
/// <param name="Weight">From 0 to 1: how far it is trusted over the paths of the one-step model.</param>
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
    public double[] Apply(double[] values)
    {
        var roots = Array.ConvertAll(values, SignedRoot.Of);
        var (mean, deviation) = roots.MeanStandardDeviation();
        var centre = double.Lerp(mean, Centre, Weight);
        var stretch = deviation > 0 ? double.Lerp(deviation, Spread, Weight) / deviation : 0;
        return Array.ConvertAll(roots, root => SignedRoot.Invert(centre + stretch * (root - mean)));
    }

    /// <summary>The mean of adjusted values, had one kind been at normal.</summary>
    public double MeanWithout(PredictorKind kind, double[] adjusted) =>
        adjusted.Average(value => SignedRoot.Invert(SignedRoot.Of(value) - Weight * Contributions[kind]));
}
