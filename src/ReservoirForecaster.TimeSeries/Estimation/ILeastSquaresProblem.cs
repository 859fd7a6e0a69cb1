namespace ReservoirForecaster.TimeSeries.Estimation;

/// <summary>A sum of squares to minimise. Neither method allocates.</summary>
internal interface ILeastSquaresProblem
{
    int ResidualCount { get; }

    /// <summary>Whether the derivatives are the same for all parameters.</summary>
    bool IsLinear(int parameterCount);

    /// <summary>
    /// Writes the residuals and returns their sum of squares, which is not finite where the parameters are not allowed.
    /// </summary>
    double Evaluate(ReadOnlySpan<double> parameters, Span<double> residuals);

    /// <summary>Writes the residuals' derivatives by each parameter, one parameter after another.</summary>
    void Differentiate(ReadOnlySpan<double> parameters, ReadOnlySpan<double> residuals, Span<double> jacobian);
}
