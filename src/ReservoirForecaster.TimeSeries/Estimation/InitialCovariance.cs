using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries.Estimation;

/// <summary>
/// The covariance of the filter's state before any value is seen (Jones, 1980), in units of the noise variance.
/// The values that precede a differenced series are unknown, and get a diffuse prior.
/// </summary>
internal sealed class InitialCovariance(LagPolynomials model, int size)
{
    public const double DiffuseVariance = 1e7;

    private readonly double[] _partials = new double[model.Ar.Length];
    private readonly double[] _steps = new double[model.Ar.Length];
    private readonly double[] _arCovariances = new double[size + model.Ma.Length + 1];
    private readonly double[] _psi = new double[size];
    private readonly double[] _path = new double[model.Integration.Length + size];

    /// <summary>False where the autoregression is not stationary.</summary>
    public bool TryWrite(Span<double> covariance)
    {
        model.Ar.CopyTo(_partials, 0);
        if (!Levinson.TryStepDown(_partials))
        {
            return false;
        }

        ComputeArCovariances();
        model.ImpulseResponse(model.Ar, _psi);
        for (var lag = 0; lag < size; lag++)
        {
            var value = Autocovariance(lag);
            for (var i = 0; i + lag < size; i++)
            {
                covariance[i * size + i + lag] = value;
                covariance[(i + lag) * size + i] = value;
                value -= _psi[i] * _psi[i + lag];
            }
        }

        if (model.Integration.Length > 0)
        {
            Integrate(covariance, along: size, across: 1);
            Integrate(covariance, along: 1, across: size);
            AddDiffuseStart(covariance);
        }

        return true;
    }

    // The Levinson–Durbin recursion, solved for the covariances in place of the coefficients.
    private void ComputeArCovariances()
    {
        var variance = 1.0;
        foreach (var partial in _partials)
        {
            variance /= 1 - partial * partial;
        }

        _arCovariances[0] = variance;
        for (var k = 0; k + 1 < _arCovariances.Length; k++)
        {
            var next = 0.0;
            for (var j = 0; j < Math.Min(k, _steps.Length); j++)
            {
                next += _steps[j] * _arCovariances[k - j];
            }

            if (k < _partials.Length)
            {
                next += _partials[k] * variance;
                Levinson.StepUp(_steps.AsSpan(0, k + 1), _partials[k]);
                variance *= 1 - _partials[k] * _partials[k];
            }

            _arCovariances[k + 1] = next;
        }
    }

    private double Autocovariance(int lag)
    {
        ReadOnlySpan<double> ma = model.Ma;
        var sum = (1 + Vectors.Dot(ma, ma)) * _arCovariances[lag];
        for (var j = 1; j <= ma.Length; j++)
        {
            sum +=
                (ma[j - 1] + Vectors.Dot(ma[j..], ma)) * (_arCovariances[lag + j] + _arCovariances[Math.Abs(lag - j)]);
        }

        return sum;
    }

    private void Integrate(Span<double> covariance, int along, int across)
    {
        for (var i = 1; i < size; i++)
        {
            for (var j = 1; j <= Math.Min(i, model.Integration.Length); j++)
            {
                for (var k = 0; k < size && model.Integration[j - 1] != 0; k++)
                {
                    covariance[i * along + k * across] +=
                        model.Integration[j - 1] * covariance[(i - j) * along + k * across];
                }
            }
        }
    }

    private void AddDiffuseStart(Span<double> covariance)
    {
        var unknowns = model.Integration.Length;
        for (var unknown = 0; unknown < unknowns; unknown++)
        {
            Array.Clear(_path);
            _path[unknown] = 1;
            for (var t = unknowns; t < _path.Length; t++)
            {
                for (var j = 1; j <= unknowns; j++)
                {
                    _path[t] += model.Integration[j - 1] * _path[t - j];
                }
            }

            for (var i = 0; i < size; i++)
            {
                Vectors.AddScaled(
                    covariance.Slice(i * size, size),
                    DiffuseVariance * _path[unknowns + i],
                    _path.AsSpan(unknowns)
                );
            }
        }
    }
}
