using System.Text.Json.Serialization;
using ReservoirForecaster.Forecasting.Equations;
using ReservoirForecaster.Forecasting.ErrorLaws;
using ReservoirForecaster.Forecasting.Scales;

namespace ReservoirForecaster.Forecasting.Models;

/// <summary>
/// A candidate's estimated equation and errors, and the candidate that stands in where its inputs are missing.
/// </summary>
internal sealed record FittedCandidate(
    string Name,
    [property: JsonPropertyName("dynamics")] Equation Equation,
    ErrorLaw Errors,
    FittedCandidate? Fallback
)
{
    /// <summary>
    /// The end of its fallbacks, which needs only earlier flows and so can run along simulated paths.
    /// </summary>
    [JsonIgnore]
    public FittedCandidate LastResort => Fallback?.LastResort ?? this;

    public Replay Replay(StandardisedRecord record) =>
        new(this, record, Equation.Predict(record), Fallback?.Replay(record));
}
