using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries.Estimation;

/// <summary>Nonlinear least squares by Marquardt (1963), with the damping rule of Nielsen (1999).</summary>
internal static class Marquardt
{
    private const int IterationLimit = 300;
    private const double HeaviestDamping = 1e12;

    /// <summary>
    /// Improves the parameters in place, until a step lowers the sum of squares by less than the given share.
    /// </summary>
    public static (double SumOfSquares, StopReason Stop) Minimise(
        ILeastSquaresProblem problem,
        Span<double> parameters,
        double tolerance
    )
    {
        using var workspace = new Rented<double>(problem.ResidualCount * (parameters.Length + 1));
        var residuals = workspace.Span[..problem.ResidualCount];
        var jacobian = workspace.Span[problem.ResidualCount..];
        return Iterate(problem, parameters, tolerance, residuals, jacobian);
    }

    private static (double, StopReason) Iterate(
        ILeastSquaresProblem problem,
        Span<double> parameters,
        double tolerance,
        Span<double> residuals,
        Span<double> jacobian
    )
    {
        var size = parameters.Length;
        Span<double> normal = stackalloc double[size * size];
        Span<double> damped = stackalloc double[size * size];
        Span<double> descent = stackalloc double[size];
        Span<double> step = stackalloc double[size];
        Span<double> trial = stackalloc double[size];

        var cost = problem.Evaluate(parameters, residuals);
        if (size == 0 || !double.IsFinite(cost))
        {
            return (cost, double.IsFinite(cost) ? StopReason.Converged : StopReason.NotFinite);
        }

        var damping = 1e-5;
        for (var iteration = 0; iteration < IterationLimit; iteration++)
        {
            if (iteration == 0 || !problem.IsLinear(size))
            {
                problem.Differentiate(parameters, residuals, jacobian);
                FormNormalMatrix(jacobian, size, normal);
            }

            FormDescent(jacobian, residuals, descent);

            var gain = 0.0;
            var expectedGain = 0.0;
            for (var growth = 2.0; ; growth *= 2)
            {
                if (TrySolveDamped(normal, descent, damping, damped, step, out expectedGain))
                {
                    if (expectedGain <= tolerance * cost && damping < 1e-3 && iteration > 0)
                    {
                        return (cost, StopReason.Converged);
                    }

                    parameters.CopyTo(trial);
                    Vectors.AddScaled(trial, 1, step);
                    gain = cost - problem.Evaluate(trial, residuals);
                }

                if (gain > 0)
                {
                    break;
                }

                damping *= growth;

                // No step downhill is left at this precision.
                if (damping > HeaviestDamping || expectedGain <= 1e-15 * cost)
                {
                    return (cost, StopReason.Converged);
                }
            }

            trial.CopyTo(parameters);
            cost -= gain;
            if (gain <= tolerance * cost && (expectedGain <= 10 * tolerance * cost))
            {
                return (cost, StopReason.Converged);
            }

            var agreement = 2 * gain / expectedGain - 1;
            damping *= Math.Max(0.1, 1 - agreement * agreement * agreement);
        }

        return (cost, StopReason.IterationLimit);
    }

    // The lower triangle of J′J.
    private static void FormNormalMatrix(ReadOnlySpan<double> jacobian, int size, Span<double> normal)
    {
        var count = jacobian.Length / size;
        for (var i = 0; i < size; i++)
        {
            var column = jacobian.Slice(i * count, count);
            for (var j = 0; j <= i; j++)
            {
                normal[i * size + j] = Vectors.Dot(column, jacobian[(j * count)..]);
            }
        }
    }

    // −J′e.
    private static void FormDescent(ReadOnlySpan<double> jacobian, ReadOnlySpan<double> residuals, Span<double> descent)
    {
        for (var i = 0; i < descent.Length; i++)
        {
            descent[i] = -Vectors.Dot(residuals, jacobian[(i * residuals.Length)..]);
        }
    }

    private static bool TrySolveDamped(
        ReadOnlySpan<double> normal,
        ReadOnlySpan<double> descent,
        double damping,
        Span<double> damped,
        Span<double> step,
        out double expectedGain
    )
    {
        var size = step.Length;
        normal.CopyTo(damped);
        descent.CopyTo(step);
        for (var i = 0; i < size; i++)
        {
            damped[i * size + i] = normal[i * size + i] * (1 + damping) + double.Epsilon;
        }

        if (!Cholesky.TrySolve(damped, step))
        {
            expectedGain = double.PositiveInfinity;
            return false;
        }

        expectedGain = 0;
        for (var i = 0; i < size; i++)
        {
            expectedGain += step[i] * (descent[i] + damping * normal[i * size + i] * step[i]);
        }

        return true;
    }
}
