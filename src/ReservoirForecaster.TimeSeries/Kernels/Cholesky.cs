namespace ReservoirForecaster.TimeSeries.Kernels;

/// <summary>
/// Solves small symmetric positive definite systems in place, by A = LL′ (Golub and Van Loan, 2013, section 4.2).
/// Matrices are row-major, and only their lower triangles are read. Math.NET's solver allocates at every call, and is
/// over twice as slow at these sizes: <c>KernelBenchmarks</c> times both.
/// </summary>
internal static class Cholesky
{
    /// <summary>
    /// Overwrites the matrix, and turns the right side into the solution. False where it is not positive definite.
    /// </summary>
    public static bool TrySolve(Span<double> matrix, Span<double> rightSide)
    {
        if (!TryFactor(matrix, rightSide.Length))
        {
            return false;
        }

        SubstituteForward(matrix, rightSide);
        SubstituteBack(matrix, rightSide);
        return true;
    }

    /// <summary>x′A⁻¹x, from the factor that <see cref="TrySolve"/> left in the matrix.</summary>
    public static double InverseQuadraticForm(ReadOnlySpan<double> factor, ReadOnlySpan<double> vector)
    {
        Span<double> whitened = stackalloc double[vector.Length];
        vector.CopyTo(whitened);
        SubstituteForward(factor, whitened);
        return Vectors.ShortDot(whitened, whitened);
    }

    private static bool TryFactor(Span<double> matrix, int size)
    {
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                var rest = matrix[row * size + column];
                for (var k = 0; k < column; k++)
                {
                    rest -= matrix[row * size + k] * matrix[column * size + k];
                }

                if (row == column && !(rest > 0))
                {
                    return false;
                }

                matrix[row * size + column] = row == column ? Math.Sqrt(rest) : rest / matrix[column * size + column];
            }
        }

        return true;
    }

    private static void SubstituteForward(ReadOnlySpan<double> factor, Span<double> values)
    {
        var size = values.Length;
        for (var row = 0; row < size; row++)
        {
            for (var k = 0; k < row; k++)
            {
                values[row] -= factor[row * size + k] * values[k];
            }

            values[row] /= factor[row * size + row];
        }
    }

    private static void SubstituteBack(ReadOnlySpan<double> factor, Span<double> values)
    {
        var size = values.Length;
        for (var row = size - 1; row >= 0; row--)
        {
            for (var k = row + 1; k < size; k++)
            {
                values[row] -= factor[k * size + row] * values[k];
            }

            values[row] /= factor[row * size + row];
        }
    }
}
