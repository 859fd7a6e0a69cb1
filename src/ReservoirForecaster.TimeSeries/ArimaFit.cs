namespace ReservoirForecaster.TimeSeries;

/// <summary>
/// An estimated ARIMA model, with the measures of its fit. The criteria count parameters as R does, the variance
/// included.
/// </summary>
public sealed class ArimaFit
{
    internal ArimaFit(
        ArimaModel model,
        EstimationMethod method,
        bool includesMean,
        int count,
        double sigma2,
        double logLikelihood,
        StopReason stop
    )
    {
        Model = model;
        Method = method;
        IncludesMean = includesMean;
        Count = count;
        Sigma2 = sigma2;
        LogLikelihood = logLikelihood;
        Stop = stop;
    }

    /// <summary>The model, with its estimated coefficients.</summary>
    public ArimaModel Model { get; }

    /// <summary>How it was estimated.</summary>
    public EstimationMethod Method { get; }

    /// <summary>Whether the mean was estimated, rather than held at zero.</summary>
    public bool IncludesMean { get; }

    /// <summary>The number of values present, less those that differencing uses up.</summary>
    public int Count { get; }

    /// <summary>The estimated variance of the noise.</summary>
    public double Sigma2 { get; }

    /// <summary>The Gaussian log-likelihood: exact, or conditional on the first values.</summary>
    public double LogLikelihood { get; }

    /// <summary>Why the optimiser stopped.</summary>
    public StopReason Stop { get; }

    /// <summary>Akaike's information criterion.</summary>
    public double Aic => -2 * LogLikelihood + 2 * ParameterCount;

    /// <summary>Akaike's criterion, corrected for short series (Hurvich and Tsai, 1989).</summary>
    public double Aicc => Aic + 2.0 * ParameterCount * (ParameterCount + 1) / (Count - ParameterCount - 1);

    /// <summary>Schwarz's Bayesian information criterion.</summary>
    public double Bic => -2 * LogLikelihood + Math.Log(Count) * ParameterCount;

    private int ParameterCount => Model.Order.CoefficientCount + (IncludesMean ? 2 : 1);
}
