using MathNet.Numerics;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries;

/// <summary>
/// Tests of independence (Brockwell and Davis, 2002, section 1.6). Each count is standardised by its mean and variance
/// under independence, and judged two-sided against the normal. The counts close up gaps (NaN).
/// </summary>
public static class Randomness
{
    /// <summary>Local peaks and troughs: too few for a smooth series, too many for one that zigzags.</summary>
    public static TestResult TurningPoint(ReadOnlySpan<double> series) => ByCount("turning_point", series, x =>
        {
            x = WithoutRepeats(x);
            return (
                Enumerable.Range(1, x.Length - 2).Count(t => x[t] > x[t - 1] == x[t] > x[t + 1]),
                2.0 * (x.Length - 2) / 3,
                (16.0 * x.Length - 29) / 90
            );
        });

    /// <summary>Rises from one value to the next: too many or too few for a trend.</summary>
    public static TestResult DifferenceSign(ReadOnlySpan<double> series) => ByCount("difference_sign", series, x =>
        {
            x = WithoutRepeats(x);
            return (
                x.Zip(x.Skip(1)).Count(pair => pair.Second > pair.First),
                (x.Length - 1) / 2.0,
                (x.Length + 1) / 12.0
            );
        });

    /// <summary>Runs above and below the mean (Wald and Wolfowitz, 1940): too few for a persistent series.</summary>
    public static TestResult Runs(ReadOnlySpan<double> series) => ByCount("runs", series, x =>
        {
            var mean = x.Average();
            var above = x.Count(value => value > mean);
            var expected = 2.0 * above * (x.Length - above) / x.Length + 1;
            return (
                1 + x.Zip(x.Skip(1)).Count(pair => pair.First > mean != pair.Second > mean),
                expected,
                (expected - 1) * (expected - 2) / (x.Length - 1)
            );
        });

    /// <summary>Pairs whose later value is the greater: the Mann–Kendall test for a trend. A tie counts half.</summary>
    public static TestResult Rank(ReadOnlySpan<double> series) => ByCount("rank", series, x =>
        {
            var rises = 0.0;
            for (var later = 1; later < x.Length; later++)
            {
                for (var earlier = 0; earlier < later; earlier++)
                {
                    rises += (1 + Math.Sign(x[later] - x[earlier])) / 2.0;
                }
            }

            return (
                rises,
                x.Length * (x.Length - 1.0) / 4,
                Variance(x.Length) - x.CountBy(value => value).Sum(tie => Variance(tie.Value))
            );

            static double Variance(double n) => n * (n - 1) * (2 * n + 5) / 72;
        });

    /// <summary>
    /// The share of the first autocorrelations that lie outside ±1.96/√N. The p-value is the binomial chance of so
    /// many.
    /// </summary>
    public static TestResult AcfBand(ReadOnlySpan<double> series, int lags)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(lags);
        var band = Correlation.Band(series);
        var outside = Correlation.Acf(series, lags).Count(correlation => Math.Abs(correlation) > band);
        return TestResult.Unless(TestResult.WhyUntestable(series), "acf_band", name =>
            TestResult.Of(
                name,
                (double)outside / lags,
                outside == 0 ? 1 : SpecialFunctions.BetaRegularized(outside, lags - outside + 1, 0.05)
            )
        );
    }

    /// <summary>
    /// The order of the Yule–Walker autoregression that AIC picks, up to 10 log₁₀ N: 0 for white noise. It has no
    /// p-value.
    /// </summary>
    public static TestResult YuleWalkerOrder(ReadOnlySpan<double> series)
    {
        var n = Gaps.CountPresent(series);
        var partials = Correlation.Pacf(Correlation.Acf(series, (int)(10 * Math.Log10(Math.Max(n, 1)))).AsSpan());
        return TestResult.Unless(TestResult.WhyUntestable(series), "yule_walker_order", name =>
        {
            var aic = 0.0;
            var criteria = partials
                .TakeWhile(partial => Math.Abs(partial) < 1)
                .Select(partial => aic += n * Math.Log(1 - partial * partial) + 2)
                .Prepend(0)
                .ToList();
            return TestResult.Of(name, criteria.IndexOf(criteria.Min()), null);
        });
    }

    // A run of equal values, such as a dry spell, is one value.
    private static double[] WithoutRepeats(double[] values) =>
        [.. values.Where((value, t) => t == 0 || value != values[t - 1])];

    private static TestResult ByCount(
        string name,
        ReadOnlySpan<double> series,
        Func<double[], (double Count, double Mean, double Variance)> count
    )
    {
        var present = Gaps.Present(series);
        return TestResult.Unless(TestResult.WhyUntestable(series), name, _ =>
        {
            var (observed, mean, variance) = count(present);
            var statistic = (observed - mean) / Math.Sqrt(variance);
            return TestResult.Of(name, statistic, SpecialFunctions.Erfc(Math.Abs(statistic) / Math.Sqrt(2)));
        });
    }
}
