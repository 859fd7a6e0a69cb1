using System.Numerics;
using MathNet.Numerics;

namespace ReservoirForecaster.TimeSeries.Estimation;

/// <summary>
/// Maximises the exact likelihood from several starts: a mixed model's has a peak wherever AR and MA roots nearly
/// cancel.
/// </summary>
internal static class LikelihoodSearch
{
    // Nearer than this to a unit root, a peak is an artefact of the first value's huge variance.
    private const double SmallestTrustedRoot = 1.0005;

    /// <summary>Replaces the preliminary parameters with the best that were found.</summary>
    public static StopReason Maximise(
        PreparedSeries series,
        FilteredResiduals likelihood,
        double[] parameters,
        double tolerance
    )
    {
        var order = series.Order;
        var least = double.PositiveInfinity;
        var stop = StopReason.NotFinite;
        foreach (var (index, trial) in Starts(series, [.. parameters]).Index())
        {
            var (sum, reason) = Marquardt.Minimise(likelihood, trial, tolerance);
            var isTrusted =
                index < 3
                || !new ArimaModel(order, trial.AsSpan(0, order.CoefficientCount)).HasArRootWithin(SmallestTrustedRoot);
            if (sum < least * (1 - 1e-9) && isTrusted)
            {
                least = sum;
                stop = reason;
                trial.CopyTo(parameters, 0);
            }
        }

        // A root and its reciprocal give the same likelihood. Chosen lags would not survive the exchange.
        if (order.MaLags.LastOrDefault() == order.MaLags.Length)
        {
            MakeInvertible(parameters.AsSpan(order.ArLags.Length, order.MaLags.Length));
        }

        MakeInvertible(parameters.AsSpan(order.CoefficientCount - order.Seasonal.Ma, order.Seasonal.Ma));
        return stop;
    }

    private static IEnumerable<double[]> Starts(PreparedSeries series, double[] preliminary)
    {
        var order = series.Order;
        var conditional = preliminary.ToArray();
        Marquardt.Minimise(series.Problem(EstimationMethod.ConditionalSumOfSquares), conditional, 1e-7);
        yield return conditional;
        yield return [.. preliminary];
        yield return new double[preliminary.Length];

        var p = order.ArLags.Length;
        var q = order.MaLags.Length;
        foreach (var root in p > 0 && q > 0 ? new[] { 0.95, 0.6, -0.6, -0.95 } : [])
        {
            // The preliminary AR(1) and a cancelling pair of roots, where there is room for both.
            var start = new double[preliminary.Length];
            var first = p > 1 ? Math.Clamp(preliminary[0], -0.9, 0.9) : 0;
            start[0] = first + root;
            start[p] = -root * 0.9;
            start[Math.Min(1, p - 1)] += -first * root;
            yield return start;
        }

        foreach (var root in order.Seasonal is { Ar: > 0, Ma: > 0 } ? new[] { 0.95, -0.6 } : [])
        {
            double[] start = [.. preliminary];
            start[p + q] = root;
            start[p + q + order.Seasonal.Ar] = -root * 0.9;
            yield return start;
        }
    }

    private static void MakeInvertible(Span<double> ma)
    {
        if (
            !LagPolynomials.HasRootWithin([.. Enumerable.Range(1, ma.Length)], ma, 1, 1)
            || ma.ContainsAny(double.NaN, double.PositiveInfinity)
        )
        {
            return;
        }

        Complex[] product = [1];
        foreach (var root in new Polynomial([1, .. ma]).Roots())
        {
            var inverse = root.Magnitude < 1 ? Complex.Conjugate(root) : 1 / root;
            product = [.. product.Append(0).Zip(product.Prepend(0), (same, shifted) => same - inverse * shifted)];
        }

        for (var lag = 1; lag < product.Length; lag++)
        {
            ma[lag - 1] = product[lag].Real;
        }
    }
}
