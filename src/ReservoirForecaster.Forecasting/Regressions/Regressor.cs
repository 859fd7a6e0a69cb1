using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Regressions;

/// <summary>One thing that a regression reads, with what is believed of it before any evidence.</summary>
/// <param name="Values">For each past case, and last for the present. NaN where it is not known.</param>
/// <param name="Prior">The coefficient that it is shrunk toward.</param>
/// <param name="Penalty">How firmly, in cases' worth of evidence.</param>
internal sealed record Regressor(double[] Values, double Prior, double Penalty)
{
    /// <summary>Null where it is not made from predictors.</summary>
    public PredictorKind? Kind { get; init; }

    public static Regressor Constant(int cases) => new(Vectors.Filled(1, cases), Prior: 0, Penalty: 1e-6);
}
