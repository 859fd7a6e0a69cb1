namespace ReservoirForecaster.TimeSeries.Kernels;

/// <summary>The sums X′WX and X′Wy of a small weighted regression, which can be added to those of others.</summary>
internal sealed class NormalEquations(int size)
{
    // The lower triangle alone is kept.
    private readonly double[] _products = new double[size * size];
    private readonly double[] _targets = new double[size];

    public void Add(ReadOnlySpan<double> regressors, double target, double weight)
    {
        for (var i = 0; i < size; i++)
        {
            var weighted = weight * regressors[i];
            _targets[i] += weighted * target;
            for (var j = 0; j <= i; j++)
            {
                _products[i * size + j] += weighted * regressors[j];
            }
        }
    }

    public void Add(NormalEquations other, double weight)
    {
        // Most seasons are too far from a given one to count.
        if (weight != 0)
        {
            Vectors.AddScaled(_products, weight, other._products);
            Vectors.AddScaled(_targets, weight, other._targets);
        }
    }

    /// <summary>A ridge penalty on each coefficient's distance from a prior value, or from zero.</summary>
    public void Penalise(ReadOnlySpan<double> penalties, ReadOnlySpan<double> towards = default)
    {
        for (var i = 0; i < size; i++)
        {
            _products[i * size + i] += penalties[i];
            if (!towards.IsEmpty)
            {
                _targets[i] += penalties[i] * towards[i];
            }
        }
    }

    /// <summary>
    /// The coefficients are NaN unless X′WX is positive definite, as a penalty on every coefficient makes it.
    /// </summary>
    public Regression Solve()
    {
        double[] factor = [.. _products];
        double[] coefficients = [.. _targets];
        if (!Cholesky.TrySolve(factor, coefficients))
        {
            Array.Fill(coefficients, double.NaN);
        }

        return new Regression(coefficients, factor);
    }
}
