namespace ReservoirForecaster.TimeSeries.Kernels;

/// <summary>The solution of some <see cref="NormalEquations"/>.</summary>
internal sealed class Regression(double[] coefficients, double[] factor)
{
    public double[] Coefficients => coefficients;

    /// <summary>
    /// x′(X′WX)⁻¹x: how far a row of unit weight pulls its own prediction (Hoaglin and Welsch, 1978).
    /// </summary>
    public double Leverage(ReadOnlySpan<double> regressors) => Cholesky.InverseQuadraticForm(factor, regressors);
}
