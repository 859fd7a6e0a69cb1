using ReservoirForecaster.TimeSeries;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Generation;

/// <summary>
/// Standard normal values with an ARMA model's long memory and each season's own lag-1 correlation, which constant
/// coefficients cannot give: zₜ = aₛ zₜ₋₁ + bₛ uₜ, where u is what the model adds to its own lag-1 prediction. With
/// white u this is Thomas–Fiering; with the model's own correlation in every season it is the model itself.
/// </summary>
internal sealed class SeasonalDriver
{
    private const int Memory = 1000;
    private const int SettlingYears = 30;

    private readonly ArimaModel _model;
    private readonly double _ownCorrelation;
    private readonly double _deviation;
    private readonly (double Previous, double Added)[] _weights;

    public SeasonalDriver(ArimaModel model, double[] correlations)
    {
        double[] response = [.. model.Generate([], [1, .. new double[Memory]])];
        _model = model;
        _ownCorrelation = Vectors.ShortDot(response.AsSpan(1), response) / Vectors.ShortDot(response, response);
        var added = LessLagOne(response);
        _deviation = Math.Sqrt(Vectors.ShortDot(added, added));
        double[] acf =
        [
            .. Enumerable
                .Range(0, Memory)
                .Select(lag => Vectors.ShortDot(added.AsSpan(lag), added) / _deviation / _deviation),
        ];

        // The weights depend on how each coming u is correlated with the last z, and that on the weights. A few years
        // settle both.
        _weights = new (double, double)[correlations.Length];
        var ahead = new double[Memory + 1];
        for (var t = 0; t < SettlingYears * correlations.Length; t++)
        {
            var rho = correlations[t % correlations.Length];
            var b = Math.Sqrt((1 - rho * rho) / (1 - ahead[1] * ahead[1]));
            var a = rho - b * ahead[1];
            _weights[t % correlations.Length] = (a, b);
            for (var k = 1; k < Memory; k++)
            {
                ahead[k] = a * ahead[k + 1] + b * acf[k];
            }
        }
    }

    /// <summary>The values that the noise drives, from the first season on.</summary>
    public double[] Run(double[] noise)
    {
        var z = LessLagOne([.. _model.Generate([], noise)]);
        for (var t = 0; t < z.Length; t++)
        {
            var (a, b) = _weights[t % _weights.Length];
            z[t] = (t > 0 ? a * z[t - 1] : 0) + b * z[t] / _deviation;
        }

        return z;
    }

    private double[] LessLagOne(double[] values) =>
        [.. values.Select((value, t) => t == 0 ? value : value - _ownCorrelation * values[t - 1])];
}
