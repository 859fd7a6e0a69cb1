using System.Text.Json.Serialization;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Scales;

namespace ReservoirForecaster.Forecasting.Equations;

/// <summary>
/// How a standardised flow follows from earlier ones. Stored as JSON, so names here are a data format.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(ArimaEquation), "arima")]
[JsonDerivedType(typeof(PeriodicEquation), "periodic")]
internal abstract record Equation
{
    /// <summary>Predicts each period of the record, and the next, from earlier periods alone.</summary>
    public abstract OneStepPredictions Predict(StandardisedRecord record);

    /// <summary>What each kind of predictor adds to the prediction of the period after the record.</summary>
    public virtual IEnumerable<KeyValuePair<PredictorKind, double>> Contributions(StandardisedRecord record) => [];

    /// <summary>
    /// Starts paths at the record's end. An equation with a fallback need not: its inputs are not simulated.
    /// </summary>
    public abstract IPathStepper Continue(StandardisedRecord record, int periods, int paths);
}

/// <param name="Centres">The predicted standardised values. NaN where the model cannot say.</param>
/// <param name="Widenings">Each error's deviation over its usual size: above 1 after a gap.</param>
internal sealed record OneStepPredictions(double[] Centres, double[] Widenings);

/// <summary>
/// An estimated equation, with its errors over the fitted periods. An error is NaN where there is none.
/// </summary>
internal sealed record EquationFit(Equation Equation, OneStepPredictions Predictions, double[] Errors);
