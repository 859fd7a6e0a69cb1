using System.Collections.Immutable;
using MathNet.Numerics.LinearAlgebra;
using ReservoirForecaster.TimeSeries.Estimation;

namespace ReservoirForecaster.TimeSeries;

/// <summary>Estimates ARIMA models.</summary>
public static class Arima
{
    /// <summary>The fewest values, gaps aside, from which the order can be estimated.</summary>
    public static int RequiredCount(ArimaOrder order)
    {
        ArgumentNullException.ThrowIfNull(order);
        return order.DifferenceSpan + Math.Max(order.ArSpan, order.MaSpan) + order.CoefficientCount + 4;
    }

    /// <summary>Fits a model by Marquardt's algorithm. A Kalman filter carries it across gaps (NaN).</summary>
    /// <param name="series">Equally spaced values.</param>
    /// <param name="order">The terms to estimate.</param>
    /// <param name="method">What to optimise.</param>
    /// <param name="includeMean">Whether to estimate a mean. As in R, a model that differences has none.</param>
    /// <param name="tolerance">The fit ends when a step would lower the sum of squares by less than this share.</param>
    /// <exception cref="ArgumentException">The series has fewer values than <see cref="RequiredCount"/>.</exception>
    public static ArimaFit Fit(
        ReadOnlySpan<double> series,
        ArimaOrder order,
        EstimationMethod method,
        bool includeMean = true,
        double tolerance = 1e-10
    )
    {
        ArgumentNullException.ThrowIfNull(order);
        includeMean &= !order.IsDifferenced;
        var prepared = new PreparedSeries(series, order, includeMean);
        if (prepared.Count + order.DifferenceSpan < RequiredCount(order))
        {
            throw new ArgumentException($"{order} needs {RequiredCount(order)} values.", nameof(series));
        }

        var parameters = new double[order.CoefficientCount + (includeMean ? 1 : 0)];
        StartingValues.Write(order, prepared.Stationary, parameters);
        var (meanSquare, variance, stop) = prepared.Problem(method) switch
        {
            FilteredResiduals filtered => FitByFilter(prepared, filtered, parameters, method, tolerance),
            var recursion => FitByRecursion(recursion, parameters, tolerance),
        };

        var mean = includeMean ? prepared.Centre + parameters[^1] * prepared.Scale : 0;
        var model = new ArimaModel(order, parameters.AsSpan(0, order.CoefficientCount), mean);
        return new ArimaFit(
            model,
            method,
            includeMean,
            prepared.Count,
            variance * prepared.Scale * prepared.Scale,
            prepared.LogLikelihood(meanSquare),
            stop
        );
    }

    /// <summary>
    /// The standard error of each of a fit's coefficients and then of its mean, if it has one, from the curvature of
    /// the log-likelihood. NaN where that gives none, as at the edge of stationarity.
    /// </summary>
    public static ImmutableArray<double> StandardErrors(ReadOnlySpan<double> series, ArimaFit fit)
    {
        const double Step = 1e-4;
        ArgumentNullException.ThrowIfNull(fit);
        var prepared = new PreparedSeries(series, fit.Model.Order, fit.IncludesMean);
        var problem = prepared.Problem(fit.Method);
        var residuals = new double[problem.ResidualCount];
        double[] best = fit.IncludesMean
            ? [.. fit.Model.Coefficients, (fit.Model.Mean - prepared.Centre) / prepared.Scale]
            : [.. fit.Model.Coefficients];
        if (best.Length == 0)
        {
            return [];
        }

        var information = Matrix<double>.Build.Dense(best.Length, best.Length, (i, j) =>
            (Cost(i, 1, j, 1) - Cost(i, 1, j, -1) - Cost(i, -1, j, 1) + Cost(i, -1, j, -1)) / (4 * Step * Step)
        );
        return
        [
            .. information
                .Inverse()
                .Diagonal()
                .Select(
                    (variance, i) =>
                        variance is > 0 and < double.MaxValue
                            ? Math.Sqrt(variance) * (i == fit.Model.Coefficients.Length ? prepared.Scale : 1)
                            : double.NaN
                ),
        ];

        double Cost(int i, int signI, int j, int signJ)
        {
            double[] nudged = [.. best];
            nudged[i] += signI * Step;
            nudged[j] += signJ * Step;
            return -prepared.LogLikelihood(problem.Evaluate(nudged, residuals));
        }
    }

    private static (double MeanSquare, double Variance, StopReason Stop) FitByRecursion(
        ILeastSquaresProblem problem,
        double[] parameters,
        double tolerance
    )
    {
        var (sum, stop) = Marquardt.Minimise(problem, parameters, tolerance);
        return (sum / problem.ResidualCount, sum / problem.ResidualCount, stop);
    }

    private static (double MeanSquare, double Variance, StopReason Stop) FitByFilter(
        PreparedSeries series,
        FilteredResiduals problem,
        double[] parameters,
        EstimationMethod method,
        double tolerance
    )
    {
        var stop =
            method == EstimationMethod.ExactLikelihood
                ? LikelihoodSearch.Maximise(series, problem, parameters, tolerance)
                : Marquardt.Minimise(problem, parameters, tolerance).Stop;
        var sum = problem.Evaluate(parameters, new double[problem.ResidualCount]);
        return (sum / problem.UsedCount, problem.NoiseVariance, stop);
    }
}
