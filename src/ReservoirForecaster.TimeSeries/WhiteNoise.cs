using System.Collections.Immutable;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries;

/// <summary>
/// Tests of whether residuals are white noise, after Kashyap and Rao (1976). NaN marks a gap: N counts the values
/// present, sums run over complete pairs, and a gap enters the periodogram as zero. A small p-value speaks against
/// white noise.
/// </summary>
public static class WhiteNoise
{
    /// <summary>The six tests below, in that order, sharing their sums.</summary>
    public static ImmutableArray<TestResult> All(
        ReadOnlySpan<double> residuals,
        int lags,
        int fittedCoefficients = 0,
        int? fittedCount = null
    )
    {
        var sample = new ResidualSample(residuals);
        return
        [
            ZeroMean(sample, fittedCount),
            Periodicity(sample),
            CumulativePeriodogram(sample),
            Whittle(sample),
            Portmanteau(sample),
            LjungBox(sample, lags, fittedCoefficients),
        ];
    }

    /// <summary>Tests that the mean is zero: √N × mean / deviation against t(N − 1), two-sided.</summary>
    /// <param name="residuals">The residuals.</param>
    /// <param name="fittedCount">
    /// For residuals outside the fitted data, the number of values fitted. The fitted mean's own error then widens the
    /// test.
    /// </param>
    public static TestResult ZeroMean(ReadOnlySpan<double> residuals, int? fittedCount = null) =>
        ZeroMean(new ResidualSample(residuals), fittedCount);

    /// <summary>
    /// Tests the largest periodogram peak against F(2, N − 2), with Šidák's correction for having searched every
    /// frequency.
    /// </summary>
    public static TestResult Periodicity(ReadOnlySpan<double> residuals) => Periodicity(new ResidualSample(residuals));

    /// <summary>
    /// Bartlett's test: the cumulative periodogram's largest distance from a straight line, by Kolmogorov's
    /// distribution.
    /// </summary>
    public static TestResult CumulativePeriodogram(ReadOnlySpan<double> residuals) =>
        CumulativePeriodogram(new ResidualSample(residuals));

    /// <summary>
    /// Whittle's test: (N/n₁ − 1)(r₀/ρ₁ − 1) against F(n₁, N − n₁), where ρ₁ is the innovation variance of an AR(n₁)
    /// fit and n₁ = ⌊0.15 N⌋. The factor often printed, N/(n₁ − 1), rejects far too much white noise.
    /// </summary>
    public static TestResult Whittle(ReadOnlySpan<double> residuals) => Whittle(new ResidualSample(residuals));

    /// <summary>Kashyap and Rao's portmanteau test: (N − n₁) Σ (rₖ/r₀)² against χ²(n₁), where n₁ = ⌊0.15 N⌋.</summary>
    public static TestResult Portmanteau(ReadOnlySpan<double> residuals) => Portmanteau(new ResidualSample(residuals));

    /// <summary>
    /// The test of Ljung and Box (1978): N(N + 2) Σ ρₖ² / (N − k) against χ²(lags − fitted coefficients).
    /// </summary>
    public static TestResult LjungBox(ReadOnlySpan<double> residuals, int lags, int fittedCoefficients = 0) =>
        LjungBox(new ResidualSample(residuals), lags, fittedCoefficients);

    /// <summary>γ²(N − 2) / 4ρ, where ρ is the mean square left once the harmonic is removed.</summary>
    internal static double PeriodicityStatistic(double squaredAmplitude, int n, double remainingMeanSquare) =>
        squaredAmplitude * (n - 2) / (4 * Math.Max(remainingMeanSquare, 1e-12 * squaredAmplitude));

    internal static double LargestPeakPValue(double statistic, int n)
    {
        var single = Tails.F(statistic, 2, n - 2);
        var frequencies = (n - 1) / 2;
        return single < 1e-12 ? single * frequencies : 1 - Math.Pow(1 - single, frequencies);
    }

    private static TestResult ZeroMean(ResidualSample sample, int? fittedCount) =>
        TestResult.Unless(sample.Fault, "zero_mean", name =>
        {
            var n = sample.Count;
            var variance = Vectors.Dot(sample.Centred, sample.Centred) / (n - 1) * (1 + ((double)n / fittedCount ?? 0));
            var statistic = sample.Mean * Math.Sqrt(n / variance);
            return TestResult.Of(name, statistic, Tails.TwoSidedT(statistic, n - 1), n - 1);
        });

    private static TestResult Periodicity(ResidualSample sample) =>
        TestResult.Unless(sample.Fault, "periodicity", name =>
        {
            var n = sample.Count;
            var squaredAmplitude = 4 * sample.Power[..((sample.Filled.Length - 1) / 2)].Max() / ((double)n * n);
            var statistic = PeriodicityStatistic(
                squaredAmplitude,
                n,
                Vectors.Dot(sample.Filled, sample.Filled) / n - squaredAmplitude / 2
            );
            return TestResult.Of(name, statistic, LargestPeakPValue(statistic, n), 2, n - 2);
        });

    private static TestResult CumulativePeriodogram(ResidualSample sample) =>
        TestResult.Unless(sample.Fault, "cumulative_periodogram", name =>
        {
            var power = sample.Power;
            var total = power.Sum();
            var running = 0.0;
            var distance = 0.0;
            for (var k = 0; k < power.Length; k++)
            {
                running += power[k];
                distance = Math.Max(distance, Math.Abs(running / total - (k + 1.0) / power.Length));
            }

            return TestResult.Of(name, distance, Tails.Kolmogorov(distance * Math.Sqrt(sample.Count / 2.0)));
        });

    private static TestResult Whittle(ResidualSample sample) => TestResult.Unless(sample.Fault, "whittle", name =>
        {
            var n = sample.Count;
            var covariances = sample.Covariances;
            var lags = sample.Covariances.Length - 1;

            // With divisor N − k, strongly patterned residuals can leave no innovation variance at all: that is a
            // failure.
            var innovationVariance = Math.Max(
                Levinson.Solve(covariances, new double[lags], new double[lags]),
                1e-12 * covariances[0]
            );
            var statistic = ((double)n / lags - 1) * (covariances[0] / innovationVariance - 1);
            return TestResult.Of(name, statistic, Tails.F(statistic, lags, n - lags), lags, n - lags);
        });

    private static TestResult Portmanteau(ResidualSample sample) =>
        TestResult.Unless(sample.Fault, "portmanteau", name =>
        {
            ReadOnlySpan<double> lagged = sample.Covariances.AsSpan(1);
            var statistic =
                (sample.Count - lagged.Length)
                * Vectors.Dot(lagged, lagged)
                / (sample.Covariances[0] * sample.Covariances[0]);
            return TestResult.Of(name, statistic, Tails.ChiSquared(statistic, lagged.Length), lagged.Length);
        });

    private static TestResult LjungBox(ResidualSample sample, int lags, int fittedCoefficients)
    {
        var n = sample.Count;
        var freedom = lags - fittedCoefficients;
        var fault = sample.Fault
            ?? (
                freedom < 1 || lags >= n
                    ? $"{lags} lags do not suit {n} values and {fittedCoefficients} coefficients"
                    : null
            );
        return TestResult.Unless(fault, "ljung_box", name =>
        {
            var sums = new double[lags + 1];
            var statistic = 0.0;
            Correlation.SumLaggedProducts(sample.Centred, sums);
            for (var k = 1; k <= lags; k++)
            {
                var correlation = sums[k] / sums[0];
                statistic += n * (n + 2.0) * correlation * correlation / (n - k);
            }

            return TestResult.Of(name, statistic, Tails.ChiSquared(statistic, freedom), freedom);
        });
    }
}
