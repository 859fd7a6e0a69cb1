using System.Text.Json.Serialization;
using ReservoirForecaster.Forecasting.Scales;
using ReservoirForecaster.TimeSeries;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Equations;

/// <summary>Fitted ARIMA coefficients, in the order AR, MA, seasonal AR, seasonal MA.</summary>
internal sealed record ArimaEquation(string Order, int Seasons, double[] Coefficients) : Equation
{
    [JsonIgnore]
    public ArimaModel Model
    {
        get
        {
            if (!ArimaOrder.TryParse(Order, Seasons, out var order))
            {
                throw new InvalidDataException($"The stored model '{Order}' is not an ARIMA order.");
            }

            return new ArimaModel(order, Coefficients);
        }
    }

    public static OneStepPredictions Predict(ArimaModel model, StandardisedRecord record)
    {
        var centres = new double[record.Length + 1];
        if (!Gaps.Any(record.Values) && record.Length >= model.Order.ArSpan + model.Order.DifferenceSpan)
        {
            model.PredictComplete(record.Values, centres);
            return new OneStepPredictions(centres, record.Ones);
        }

        var widenings = new double[centres.Length];
        model.Predict(record.Values, EstimationMethod.ConditionalSumOfSquares, centres, widenings);
        foreach (ref var widening in widenings.AsSpan())
        {
            widening = widening == 1 ? 1 : Math.Sqrt(widening);
        }

        return new OneStepPredictions(centres, widenings);
    }

    public override OneStepPredictions Predict(StandardisedRecord record) => Predict(Model, record);

    public override IPathStepper Continue(StandardisedRecord record, int periods, int paths)
    {
        var model = Model;
        var forecasts = model.Predict(record.Values, periods).Means[^periods..];
        var response = model.Generate([], [1, .. new double[periods]]);
        var onEveryPath = forecasts.Select(forecast => Vectors.Filled(forecast, paths));
        return new Stepper([.. onEveryPath], [.. response]);
    }

    // The model is linear, so each error moves the later predictions by its impulse response.
    private sealed class Stepper(double[][] predictions, double[] response) : IPathStepper
    {
        private int _step;

        public void Predict(Span<double> centres) => predictions[_step].CopyTo(centres);

        public void Observe(ReadOnlySpan<double> values)
        {
            // This step's predictions are of no more use, and make room for its errors.
            var errors = predictions[_step];
            Vectors.Scale(errors, -1);
            Vectors.AddScaled(errors, 1, values);
            for (var later = _step + 1; later < predictions.Length; later++)
            {
                Vectors.AddScaled(predictions[later], response[later - _step], errors);
            }

            _step++;
        }
    }
}
