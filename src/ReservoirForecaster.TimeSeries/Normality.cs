using System.Collections.Immutable;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Interpolation;
using MathNet.Numerics.Statistics;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries;

/// <summary>Tests of normality. A small p-value speaks against it. Gaps (NaN) are left out.</summary>
public static class Normality
{
    private const int MostForShapiroWilk = 5000;

    // Stephens's (1974) form of Lilliefors' statistic, in a million simulated samples of 100, and the share that
    // exceeded it.
    private static readonly double[] ModifiedDistances =
    [
        0.284,
        0.364,
        0.418,
        0.451,
        0.498,
        0.535,
        0.570,
        0.605,
        0.643,
        0.687,
        0.741,
        0.777,
        0.823,
    ];
    private static readonly double[] Exceeded = [1, 0.99, 0.95, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.15, 0.1];

    /// <summary>Shapiro and Wilk's W, by the approximations of Royston (1992), for up to 5,000 values.</summary>
    public static TestResult ShapiroWilk(ReadOnlySpan<double> series)
    {
        var sorted = Sorted(series);
        var fault = TestResult.WhyUntestable(series)
            ?? (sorted.Length > MostForShapiroWilk ? $"more than {MostForShapiroWilk} values" : null);
        return TestResult.Unless(fault, "shapiro_wilk", name =>
        {
            var statistic = Math.Pow(Vectors.Dot(Weights(sorted.Length), sorted), 2) / Gaps.SumOfSquares(sorted);
            var size = Math.Log(sorted.Length);
            var mean = Polynomial.Evaluate(size, -1.5861, -0.31082, -0.083751, 0.0038915);
            var deviation = Math.Exp(Polynomial.Evaluate(size, -0.4803, -0.082676, 0.0030302));
            return TestResult.Of(
                name,
                statistic,
                Normal.CDF(0, 1, (mean - Math.Log(Math.Max(1 - statistic, 1e-99))) / deviation)
            );
        });
    }

    /// <summary>
    /// The Kolmogorov–Smirnov distance from the fitted normal, with Lilliefors' correction for having fitted it.
    /// </summary>
    public static TestResult KolmogorovSmirnov(ReadOnlySpan<double> series)
    {
        var sorted = Sorted(series);
        return TestResult.Unless(TestResult.WhyUntestable(series), "kolmogorov_smirnov", name =>
        {
            var (mean, deviation) = sorted.MeanStandardDeviation();
            var n = (double)sorted.Length;
            var distance = sorted
                .Select(value => Normal.CDF(mean, deviation, value))
                .Select((fitted, i) => Math.Max((i + 1) / n - fitted, fitted - i / n))
                .Max();

            // The formula of Dallal and Wilkinson (1986) holds below 0.1.
            var (d, size) = n > 100 ? (distance * Math.Pow(n / 100, 0.49), 100) : (distance, n);
            var tail = Math.Exp(
                -7.01256 * d * d * (size + 2.78019)
                    + 2.99587 * d * Math.Sqrt(size + 2.78019)
                    - 0.122119
                    + 0.974598 / Math.Sqrt(size)
                    + 1.67997 / size
            );
            var modified = Math.Min(d * (Math.Sqrt(size) - 0.01 + 0.85 / Math.Sqrt(size)), ModifiedDistances[^1]);
            return TestResult.Of(
                name,
                distance,
                tail <= 0.1 ? tail : LinearSpline.InterpolateSorted(ModifiedDistances, Exceeded).Interpolate(modified)
            );
        });
    }

    /// <summary>The points of a normal Q–Q plot, ascending, at R's plotting positions.</summary>
    public static ImmutableArray<(double Normal, double Sample)> QuantilePairs(ReadOnlySpan<double> series)
    {
        var sorted = Sorted(series);
        return [.. Scores(sorted.Length, sorted.Length <= 10 ? 0.375 : 0.5).Zip(sorted)];
    }

    private static double[] Sorted(ReadOnlySpan<double> series) => [.. Gaps.Present(series).Order()];

    private static double[] Scores(int n, double offset) =>
        [.. Enumerable.Range(1, n).Select(i => Normal.InvCDF(0, 1, (i - offset) / (n + 1 - 2 * offset)))];

    private static double[] Weights(int n)
    {
        var weights = Scores(n, 0.375);
        var total = Vectors.Dot(weights, weights);
        var u = 1 / Math.Sqrt(n);
        var last =
            weights[^1] / Math.Sqrt(total)
            + Polynomial.Evaluate(u, 0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056);
        var nextToLast =
            weights[^2] / Math.Sqrt(total)
            + Polynomial.Evaluate(u, 0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633);
        var inner =
            (total - 2 * weights[^1] * weights[^1] - 2 * weights[^2] * weights[^2])
            / (1 - 2 * last * last - 2 * nextToLast * nextToLast);
        Vectors.Scale(weights, 1 / Math.Sqrt(inner));
        weights[0] = -last;
        weights[1] = -nextToLast;
        weights[^2] = nextToLast;
        weights[^1] = last;
        return weights;
    }
}
