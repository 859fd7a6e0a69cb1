using System.Collections.Immutable;
using MathNet.Numerics.LinearRegression;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries;

/// <summary>The least-squares line through a series, against time counted from 0.</summary>
public sealed class LinearTrend
{
    private LinearTrend(
        double intercept,
        double slope,
        double slopeError,
        ImmutableArray<double> residuals,
        TestResult test
    )
    {
        Intercept = intercept;
        Slope = slope;
        SlopeError = slopeError;
        Residuals = residuals;
        Test = test;
    }

    /// <summary>The line's value at the first step.</summary>
    public double Intercept { get; }

    /// <summary>Its rise in one step.</summary>
    public double Slope { get; }

    /// <summary>The slope's standard error, if the residuals are independent.</summary>
    public double SlopeError { get; }

    /// <summary>The series with the line removed.</summary>
    public ImmutableArray<double> Residuals { get; }

    /// <summary>
    /// The t test of the slope. It assumes independent residuals, and so overstates the trend of a persistent series.
    /// </summary>
    public TestResult Test { get; }

    /// <summary>Fits the line to the values that are present (not NaN).</summary>
    /// <exception cref="ArgumentException">There are fewer than two.</exception>
    public static LinearTrend Fit(ReadOnlySpan<double> series)
    {
        var times = Gaps.Times(series);
        var (intercept, slope) = SimpleRegression.Fit(times, Gaps.Present(series));
        ImmutableArray<double> residuals = [.. series.ToArray().Select((value, t) => value - intercept - slope * t)];
        var freedom = times.Length - 2;
        var error = Math.Sqrt(Gaps.SumOfSquares(residuals.AsSpan()) / freedom / Gaps.SumOfSquares(times));
        return new LinearTrend(
            intercept,
            slope,
            error,
            residuals,
            TestResult.Unless(TestResult.WhyUntestable(series), "trend", name =>
                TestResult.Of(name, slope / error, Tails.TwoSidedT(slope / error, freedom), freedom)
            )
        );
    }
}
