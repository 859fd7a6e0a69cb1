using System.Collections.Immutable;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries.Estimation;

/// <summary>
/// An order's factors multiplied out, as the weights of xₜ = Σ Arⱼ xₜ₋ⱼ + Σ Maⱼ eₜ₋ⱼ + eₜ from lag 1.
/// Coefficients come in R's order: AR, MA, seasonal AR, seasonal MA.
/// </summary>
internal sealed class LagPolynomials(ArimaOrder order)
{
    /// <summary>The weights that act on the differenced series.</summary>
    public double[] Ar { get; } = new double[order.ArSpan];

    public double[] Ma { get; } = new double[order.MaSpan];

    /// <summary>The weights that undo the differences: xₜ = wₜ + Σ Integrationⱼ xₜ₋ⱼ.</summary>
    public double[] Integration { get; } = IntegrationWeights(order);

    /// <summary>Whether 1 + sign × Σ cⱼ Bʲ has a root of modulus up to the radius, by the Schur–Cohn test.</summary>
    public static bool HasRootWithin(ReadOnlySpan<int> lags, ReadOnlySpan<double> coefficients, int sign, double radius)
    {
        Span<double> scaled = stackalloc double[lags.IsEmpty ? 0 : lags[^1]];
        for (var i = 0; i < lags.Length; i++)
        {
            scaled[lags[i] - 1] = -sign * coefficients[i] * Math.Pow(radius, lags[i]);
        }

        return !Levinson.TryStepDown(scaled);
    }

    public void Expand(ReadOnlySpan<double> coefficients)
    {
        var p = order.ArLags.Length;
        var q = order.MaLags.Length;
        Multiply(order.ArLags, coefficients[..p], coefficients.Slice(p + q, order.Seasonal.Ar), -1, Ar);
        Multiply(
            order.MaLags,
            coefficients.Slice(p, q),
            coefficients.Slice(p + q + order.Seasonal.Ar, order.Seasonal.Ma),
            1,
            Ma
        );
    }

    /// <summary>Writes the autoregressive weights of the undifferenced series.</summary>
    public void IntegratedAr(Span<double> weights)
    {
        weights.Clear();
        Ar.CopyTo(weights);
        for (var j = 0; j < Integration.Length; j++)
        {
            weights[j] += Integration[j];
            Vectors.AddScaled(weights.Slice(j + 1, Ar.Length), -Integration[j], Ar);
        }
    }

    /// <summary>The weights ψ of the infinite moving average, from ψ₀ = 1.</summary>
    public void ImpulseResponse(ReadOnlySpan<double> ar, Span<double> psi)
    {
        psi[0] = 1;
        for (var k = 1; k < psi.Length; k++)
        {
            psi[k] = k <= Ma.Length ? Ma[k - 1] : 0;
            for (var j = 1; j <= Math.Min(k, ar.Length); j++)
            {
                psi[k] += ar[j - 1] * psi[k - j];
            }
        }
    }

    private static double[] IntegrationWeights(ArimaOrder order)
    {
        var polynomial = new double[order.DifferenceSpan + 1];
        polynomial[0] = 1;
        for (var i = 0; i < order.Differences + order.Seasonal.Differences; i++)
        {
            var lag = i < order.Differences ? 1 : order.Seasonal.Period;
            for (var j = polynomial.Length - 1; j >= lag; j--)
            {
                polynomial[j] -= polynomial[j - lag];
            }
        }

        return Array.ConvertAll(polynomial[1..], weight => -weight);
    }

    private void Multiply(
        ImmutableArray<int> lags,
        ReadOnlySpan<double> ordinary,
        ReadOnlySpan<double> seasonal,
        int sign,
        Span<double> weights
    )
    {
        weights.Clear();
        for (var i = 0; i < lags.Length; i++)
        {
            weights[lags[i] - 1] = ordinary[i];
        }

        for (var k = 0; k < seasonal.Length; k++)
        {
            var seasonalLag = (k + 1) * order.Seasonal.Period;
            weights[seasonalLag - 1] += seasonal[k];
            for (var i = 0; i < lags.Length; i++)
            {
                weights[seasonalLag + lags[i] - 1] += sign * seasonal[k] * ordinary[i];
            }
        }
    }
}
