namespace ReservoirForecaster.TimeSeries.Kernels;

/// <summary>The Levinson–Durbin recursion (Durbin, 1960), forwards and backwards.</summary>
internal static class Levinson
{
    /// <summary>
    /// Solves the Yule–Walker equations for covariances from lag 0, and returns the innovation variance.
    /// That is zero where the covariances are not positive definite.
    /// </summary>
    public static double Solve(ReadOnlySpan<double> covariances, Span<double> coefficients, Span<double> partials)
    {
        coefficients.Clear();
        partials.Clear();
        var variance = covariances[0];
        for (var k = 0; k < coefficients.Length && variance > 0; k++)
        {
            var unexplained = covariances[k + 1];
            for (var j = 0; j < k; j++)
            {
                unexplained -= coefficients[j] * covariances[k - j];
            }

            partials[k] = unexplained / variance;
            StepUp(coefficients[..(k + 1)], partials[k]);
            variance *= 1 - partials[k] * partials[k];
        }

        return Math.Max(variance, 0);
    }

    /// <summary>Raises an autoregression by one order, given its new partial autocorrelation.</summary>
    public static void StepUp(Span<double> coefficients, double partial)
    {
        coefficients[^1] = partial;
        for (int low = 0, high = coefficients.Length - 2; low <= high; low++, high--)
        {
            var near = coefficients[low];
            var far = coefficients[high];
            coefficients[low] = near - partial * far;
            coefficients[high] = far - partial * near;
        }
    }

    /// <summary>
    /// Turns coefficients into partial autocorrelations in place. False where they are not stationary.
    /// </summary>
    public static bool TryStepDown(Span<double> coefficients)
    {
        for (var k = coefficients.Length - 1; k >= 0; k--)
        {
            var partial = coefficients[k];
            if (!(Math.Abs(partial) < 1))
            {
                return false;
            }

            var scale = 1 / (1 - partial * partial);
            for (int low = 0, high = k - 1; low <= high; low++, high--)
            {
                var near = coefficients[low];
                var far = coefficients[high];
                coefficients[low] = scale * (near + partial * far);
                coefficients[high] = scale * (far + partial * near);
            }
        }

        return true;
    }
}
