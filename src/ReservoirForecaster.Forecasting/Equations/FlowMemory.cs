using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Equations;

/// <summary>
/// The regressors that a periodic equation takes from earlier flows. These are carried along simulated paths.
/// </summary>
/// <param name="Last">The last standardised flow.</param>
/// <param name="Slow">Its average over about half a year.</param>
/// <param name="Excess">How far the latest flow stood above normal: floods recede faster than droughts end.</param>
internal readonly record struct FlowMemory(double Last, double Slow, double Excess)
{
    public const int Count = 3;

    private const double MemoryInYears = 0.5;

    // Scaled down so that the ridge penalty holds it harder; centred by its mean under a standard normal.
    private const double ExcessScale = 0.3;
    private const double MeanExcess = 0.4;

    /// <summary>The memory once another period has passed.</summary>
    /// <param name="flow">The period's standardised flow.</param>
    /// <param name="latestFlow">The latest that is known within it: its last day's, or else its own.</param>
    /// <param name="seasons">The periods in a year.</param>
    public FlowMemory After(double flow, double latestFlow, int seasons) =>
        new(
            Last: flow,
            Slow: double.Lerp(Slow, flow, 1 / (1 + MemoryInYears * seasons)),
            Excess: ExcessScale * (Math.Max(latestFlow, 0) - MeanExcess)
        );

    /// <summary>The order is that of the stored coefficients.</summary>
    public void CopyTo(Span<double> row)
    {
        ReadOnlySpan<double> regressors = [Last, Slow, Excess];
        regressors.CopyTo(row);
    }

    public double Predict(ReadOnlySpan<double> coefficients) => Vectors.ShortDot([Last, Slow, Excess], coefficients);
}
