using MathNet.Numerics;

namespace ReservoirForecaster.TimeSeries.Kernels;

/// <summary>Upper tail probabilities, computed directly: 1 − CDF would round a small p-value to zero.</summary>
internal static class Tails
{
    public static double ChiSquared(double statistic, int freedom) =>
        SpecialFunctions.GammaUpperRegularized(freedom / 2.0, statistic / 2);

    public static double F(double statistic, int numerator, int denominator) =>
        SpecialFunctions.BetaRegularized(
            denominator / 2.0,
            numerator / 2.0,
            denominator / (denominator + numerator * Math.Max(statistic, 0))
        );

    public static double TwoSidedT(double statistic, int freedom) => F(statistic * statistic, 1, freedom);

    /// <summary>Kolmogorov's (1933) limiting distribution, 2 Σ (−1)ᵏ⁻¹ exp(−2k²λ²).</summary>
    public static double Kolmogorov(double lambda)
    {
        // Below this the tail is 1 to twelve places, and the series converges slowly.
        if (lambda < 0.2)
        {
            return 1;
        }

        var sum = 0.0;
        for (var k = 1; k <= 25; k++)
        {
            sum += (k % 2 == 1 ? 2 : -2) * Math.Exp(-2 * k * k * lambda * lambda);
        }

        return sum;
    }
}
