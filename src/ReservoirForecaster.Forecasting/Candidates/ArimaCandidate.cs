using ReservoirForecaster.Forecasting.Equations;
using ReservoirForecaster.Forecasting.Scales;
using ReservoirForecaster.TimeSeries;

namespace ReservoirForecaster.Forecasting.Candidates;

/// <summary>An ARIMA model of the standardised flows, with no constant, fitted by conditional sum of squares.</summary>
internal sealed class ArimaCandidate(ArimaOrder order) : ICandidate
{
    // Nearer the unit circle than this, forecasts hang on the starting values.
    private const double SmallestRoot = 1.01;

    // A thousandth of a unit of log-likelihood on a long record: far below what sampling can tell.
    private const double Tolerance = 1e-6;

    public string Name { get; } = order.ToString();

    public int CoefficientCount => order.CoefficientCount;

    /// <summary>Why a fit is unusable, or null.</summary>
    public static string? Fault(ArimaFit fit)
    {
        if (fit.Stop == StopReason.NotFinite)
        {
            return "its sum of squares is not finite";
        }

        if (fit.Model.HasArRootWithin(SmallestRoot))
        {
            return "an AR root has modulus under 1.01 (not stationary, or nearly so)";
        }

        if (fit.Model.HasMaRootWithin(SmallestRoot))
        {
            return "an MA root has modulus under 1.01 (not invertible, or nearly so)";
        }

        return null;
    }

    public Outcome<EquationFit> Fit(StandardisedRecord record, int length)
    {
        var values = record.Values.AsSpan(0, length);
        if (record.Series.ObservedIn(length) < Arima.RequiredCount(order))
        {
            return Outcome<EquationFit>.Fail($"it needs {Arima.RequiredCount(order)} values to fit");
        }

        var fit = Arima.Fit(values, order, EstimationMethod.ConditionalSumOfSquares, includeMean: false, Tolerance);
        if (Fault(fit) is { } fault)
        {
            return Outcome<EquationFit>.Fail(fault);
        }

        var predictions = ArimaEquation.Predict(fit.Model, record);
        var (centres, widenings) = predictions;
        var errors = new double[length];
        for (var t = 0; t < length; t++)
        {
            errors[t] = (values[t] - centres[t]) / widenings[t];
        }

        return new EquationFit(
            new ArimaEquation(Name, record.SeasonCount, [.. fit.Model.Coefficients]),
            predictions,
            errors
        );
    }
}
