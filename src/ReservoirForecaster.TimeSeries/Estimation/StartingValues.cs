using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries.Estimation;

/// <summary>Preliminary estimates by the method of moments (Box and Jenkins, 1970, chapter 6).</summary>
internal static class StartingValues
{
    /// <summary>
    /// Yule–Walker values for the AR terms, and the first MA term from what they leave. The rest stay zero.
    /// </summary>
    public static void Write(ArimaOrder order, ReadOnlySpan<double> zeroFilled, Span<double> parameters)
    {
        var lags = order.ArLags.AsSpan();
        Span<double> covariances = stackalloc double[(lags.IsEmpty ? 0 : lags[^1]) + 2];
        Correlation.SumLaggedProducts(zeroFilled, covariances);

        var ar = parameters[..lags.Length];
        Span<double> equations = stackalloc double[lags.Length * lags.Length];
        for (var i = 0; i < lags.Length; i++)
        {
            ar[i] = covariances[lags[i]];
            for (var j = 0; j <= i; j++)
            {
                equations[i * lags.Length + j] = covariances[lags[i] - lags[j]];
            }
        }

        if (!Cholesky.TrySolve(equations, ar) || LagPolynomials.HasRootWithin(lags, ar, -1, 1))
        {
            ar.Clear();
        }

        if (order.MaLags is [1, ..])
        {
            var correlation =
                FilteredCovariance(lags, ar, covariances, 1) / FilteredCovariance(lags, ar, covariances, 0);
            parameters[lags.Length] = MovingAverageFromCorrelation(correlation) ?? (correlation > 0 ? 0.5 : -0.5);
        }
    }

    /// <summary>The invertible root of r₁ = θ / (1 + θ²), of which there is none from |r₁| = 0.5 on.</summary>
    public static double? MovingAverageFromCorrelation(double correlation) =>
        Math.Abs(correlation) < 0.5 ? 2 * correlation / (1 + Math.Sqrt(1 - 4 * correlation * correlation)) : null;

    private static double FilteredCovariance(
        ReadOnlySpan<int> lags,
        ReadOnlySpan<double> ar,
        ReadOnlySpan<double> covariances,
        int lag
    )
    {
        var sum = covariances[lag];
        for (var i = 0; i < lags.Length; i++)
        {
            sum -= ar[i] * (covariances[lags[i] + lag] + covariances[lags[i] - lag]);
            for (var j = 0; j < lags.Length; j++)
            {
                sum += ar[i] * ar[j] * covariances[Math.Abs(lag + lags[i] - lags[j])];
            }
        }

        return sum;
    }
}
