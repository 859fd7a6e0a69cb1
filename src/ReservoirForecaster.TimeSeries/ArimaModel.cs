using System.Collections.Immutable;
using System.Runtime.InteropServices;
using ReservoirForecaster.TimeSeries.Estimation;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries;

/// <summary>
/// An ARIMA model with known coefficients: xₜ = Σ φⱼ xₜ₋ⱼ + Σ θⱼ eₜ₋ⱼ + eₜ, about its mean. MA terms carry a plus sign,
/// as in R.
/// </summary>
public sealed class ArimaModel
{
    /// <summary>A model whose coefficients come in the order AR, MA, seasonal AR, seasonal MA.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The number of coefficients is not the order's.</exception>
    public ArimaModel(ArimaOrder order, ReadOnlySpan<double> coefficients, double mean = 0)
    {
        ArgumentNullException.ThrowIfNull(order);
        ArgumentOutOfRangeException.ThrowIfNotEqual(coefficients.Length, order.CoefficientCount, nameof(coefficients));
        Order = order;
        Coefficients = [.. coefficients];
        Mean = mean;
    }

    /// <summary>The model's terms.</summary>
    public ArimaOrder Order { get; }

    /// <summary>Every coefficient, in the order AR, MA, seasonal AR, seasonal MA.</summary>
    public ImmutableArray<double> Coefficients { get; }

    /// <summary>The level about which an undifferenced series moves.</summary>
    public double Mean { get; }

    /// <summary>φ, one for each of the order's AR lags.</summary>
    public ImmutableArray<double> Ar => Coefficients[..Order.ArLags.Length];

    /// <summary>θ, one for each of the order's MA lags.</summary>
    public ImmutableArray<double> Ma => Coefficients.Slice(Order.ArLags.Length, Order.MaLags.Length);

    /// <summary>Φ, at multiples of the seasonal period.</summary>
    public ImmutableArray<double> SeasonalAr =>
        Coefficients.Slice(Order.ArLags.Length + Order.MaLags.Length, Order.Seasonal.Ar);

    /// <summary>Θ, at multiples of the seasonal period.</summary>
    public ImmutableArray<double> SeasonalMa => Coefficients[^Order.Seasonal.Ma..];

    /// <summary>
    /// Whether an AR factor has a root of at most this modulus. Seasonal factors are judged in Bˢ; differences are
    /// exempt.
    /// </summary>
    public bool HasArRootWithin(double modulus) => HasRootWithin(Order.ArLags, Ar, SeasonalAr, -1, modulus);

    /// <summary>Whether an MA factor has a root of at most this modulus. Seasonal factors are judged in Bˢ.</summary>
    public bool HasMaRootWithin(double modulus) => HasRootWithin(Order.MaLags, Ma, SeasonalMa, 1, modulus);

    /// <summary>
    /// Predicts each value from those before it, across gaps (NaN), and then <paramref name="horizon"/> more.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// An exact start was asked of a model that is not stationary.
    /// </exception>
    public Predictions Predict(
        ReadOnlySpan<double> series,
        int horizon,
        EstimationMethod start = EstimationMethod.ConditionalSumOfSquares
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegative(horizon);
        var means = new double[series.Length + horizon];
        var variances = new double[series.Length + horizon];
        Predict(series, start, means, variances);
        return new Predictions(
            ImmutableCollectionsMarshal.AsImmutableArray(means),
            ImmutableCollectionsMarshal.AsImmutableArray(variances)
        );
    }

    /// <summary>
    /// The one-step errors, each scaled to the noise variance. NaN at a gap, and for values that only start the
    /// recursion.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// An exact start was asked of a model that is not stationary.
    /// </exception>
    public ImmutableArray<double> Residuals(
        ReadOnlySpan<double> series,
        EstimationMethod start = EstimationMethod.ConditionalSumOfSquares
    )
    {
        var predictions = Predict(series, 0, start);
        return
        [
            .. series
                .ToArray()
                .Select((value, t) => (value - predictions.Means[t]) / Math.Sqrt(predictions.RelativeVariances[t])),
        ];
    }

    /// <summary>Continues a history, which may be empty, by one value for each value of noise.</summary>
    public ImmutableArray<double> Generate(ReadOnlySpan<double> history, ReadOnlySpan<double> noise)
    {
        var polynomials = new LagPolynomials(Order);
        var ar = new double[Order.ArSpan + Order.DifferenceSpan];
        polynomials.Expand(Coefficients.AsSpan());
        polynomials.IntegratedAr(ar);

        // The model is linear: the path is the forecast plus the response to the new noise.
        var path = new double[noise.Length];
        for (var t = 0; t < path.Length; t++)
        {
            path[t] = noise[t];
            for (var j = 0; j < Math.Min(t, ar.Length); j++)
            {
                path[t] += ar[j] * path[t - 1 - j];
            }

            for (var j = 0; j < Math.Min(t, polynomials.Ma.Length); j++)
            {
                path[t] += polynomials.Ma[j] * noise[t - 1 - j];
            }
        }

        Vectors.AddScaled(path, 1, Predict(history, noise.Length).Means.AsSpan()[history.Length..]);
        return ImmutableCollectionsMarshal.AsImmutableArray(path);
    }

    /// <summary>Predicts to the end of the given spans.</summary>
    internal void Predict(
        ReadOnlySpan<double> series,
        EstimationMethod start,
        Span<double> means,
        Span<double> variances
    )
    {
        if (!new KalmanFilter(Order).TryRun(Coefficients.AsSpan(), Mean, start, series, means, variances))
        {
            throw new InvalidOperationException("A model that is not stationary has no exact start.");
        }
    }

    /// <summary>The means alone, of a series with no gap, whose one-step errors all have the noise variance.</summary>
    internal void PredictComplete(ReadOnlySpan<double> series, Span<double> means)
    {
        using var variances = new Rented<double>(means.Length);
        Predict(series, EstimationMethod.ConditionalSumOfSquares, means, variances.Span);
    }

    private static bool HasRootWithin(
        ImmutableArray<int> lags,
        ImmutableArray<double> ordinary,
        ImmutableArray<double> seasonal,
        int sign,
        double modulus
    )
    {
        ReadOnlySpan<int> seasonalLags = [1, 2];
        return LagPolynomials.HasRootWithin(lags.AsSpan(), ordinary.AsSpan(), sign, modulus)
            || LagPolynomials.HasRootWithin(seasonalLags[..seasonal.Length], seasonal.AsSpan(), sign, modulus);
    }
}
