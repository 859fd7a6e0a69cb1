using System.Collections.Immutable;

namespace ReservoirForecaster.TimeSeries;

/// <summary>
/// A prediction of each value of a series from the values before it, followed by forecasts beyond its end.
/// </summary>
public sealed class Predictions
{
    internal Predictions(ImmutableArray<double> means, ImmutableArray<double> relativeVariances)
    {
        Means = means;
        RelativeVariances = relativeVariances;
    }

    /// <summary>The expected values. NaN for values that only start the recursion.</summary>
    public ImmutableArray<double> Means { get; }

    /// <summary>
    /// Each error's variance over the noise variance: 1 at one step, more after a gap or further ahead.
    /// </summary>
    public ImmutableArray<double> RelativeVariances { get; }
}
