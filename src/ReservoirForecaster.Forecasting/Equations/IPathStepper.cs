namespace ReservoirForecaster.Forecasting.Equations;

/// <summary>Carries many simulated continuations of a record forward together, a period at a time.</summary>
internal interface IPathStepper : IDisposable
{
    /// <summary>Writes each path's prediction of the next standardised value.</summary>
    void Predict(Span<double> centres);

    /// <summary>Takes the value that each path then had.</summary>
    void Observe(ReadOnlySpan<double> values);
}
