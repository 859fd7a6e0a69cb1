using System.Collections.Immutable;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries;

/// <summary>
/// Smoothers. Each result is as long as its series. A centred filter gives NaN where it would reach past an end or over
/// a gap.
/// </summary>
public static class Smoothing
{
    /// <summary>The centred moving average. An even window takes half of a value at each end.</summary>
    public static ImmutableArray<double> MovingAverage(ReadOnlySpan<double> series, int window)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(window);
        return Filter(
            series,
            [.. Enumerable.Range(0, window | 1).Select(i => (window % 2 == 0 && i % window == 0 ? 0.5 : 1) / window)]
        );
    }

    /// <summary>Spencer's (1904) 15-point filter, which passes a cubic unchanged.</summary>
    public static ImmutableArray<double> Spencer(ReadOnlySpan<double> series) =>
        Filter(
            series,
            Array.ConvertAll([-3, -6, -5, 3, 21, 46, 67, 74, 67, 46, 21, 3, -5, -6, -3], weight => weight / 320.0)
        );

    /// <summary>mₜ = α xₜ + (1 − α) mₜ₋₁, from the first value. The level holds across a gap.</summary>
    public static ImmutableArray<double> Exponential(ReadOnlySpan<double> series, double alpha)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(alpha);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(alpha, 1);
        var level = double.NaN;
        var levels = ImmutableArray.CreateBuilder<double>(series.Length);
        foreach (var value in series)
        {
            if (!double.IsNaN(value))
            {
                level = double.IsNaN(level) ? value : double.Lerp(level, value, alpha);
            }

            levels.Add(level);
        }

        return levels.MoveToImmutable();
    }

    private static ImmutableArray<double> Filter(ReadOnlySpan<double> series, double[] weights)
    {
        var smoothed = new double[series.Length];
        var half = weights.Length / 2;
        for (var t = 0; t < smoothed.Length; t++)
        {
            smoothed[t] =
                t < half || t + half >= series.Length ? double.NaN : Vectors.Dot(weights, series[(t - half)..]);
        }

        return [.. smoothed];
    }
}
