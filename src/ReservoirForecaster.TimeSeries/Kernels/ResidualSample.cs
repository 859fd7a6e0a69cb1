namespace ReservoirForecaster.TimeSeries.Kernels;

/// <summary>Residuals with the sums that several tests share. Each sum is made once, when it is first needed.</summary>
internal sealed class ResidualSample
{
    private const double LagShare = 0.15;

    public ResidualSample(ReadOnlySpan<double> residuals)
    {
        Fault = TestResult.WhyUntestable(residuals);
        Count = Gaps.CountPresent(residuals);
        Filled = Gaps.ZeroFilled(residuals);
        Mean = Gaps.Mean(residuals);
        Centred = Gaps.ZeroFilled(residuals, Mean);
    }

    /// <summary>Why no test can be run, or null.</summary>
    public string? Fault { get; }

    /// <summary>N: the values present.</summary>
    public int Count { get; }

    /// <summary>The residuals, with zero at each gap.</summary>
    public double[] Filled { get; }

    public double Mean { get; }

    public double[] Centred { get; }

    public double[] Power => field ??= Periodogram.Of(Filled);

    /// <summary>rₖ = Σ eⱼ eⱼ₋ₖ / (N − k), for k up to n₁ = ⌊0.15 N⌋.</summary>
    public double[] Covariances => field ??= ComputeCovariances();

    private double[] ComputeCovariances()
    {
        var covariances = new double[(int)(LagShare * Count) + 1];
        Correlation.SumLaggedProducts(Filled, covariances);
        for (var lag = 0; lag < covariances.Length; lag++)
        {
            covariances[lag] /= Count - lag;
        }

        return covariances;
    }
}
