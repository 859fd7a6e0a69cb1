using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Models;

namespace ReservoirForecaster.Forecasting.Selection;

/// <summary>The winner of a selection, refitted on the whole record, with the evidence for it.</summary>
/// <param name="Model">The model to forecast with.</param>
/// <param name="ValidationStart">
/// The first period of the second half. Null where the record was too short to split.
/// </param>
/// <param name="Scores">Every candidate, in the order configured.</param>
/// <param name="Residuals">The winner's residual tests.</param>
internal sealed record SelectedModel(
    Model Model,
    Period? ValidationStart,
    IReadOnlyList<CandidateScore> Scores,
    ResidualReport Residuals
);

/// <summary>A candidate's MSE on the validation half, or why it was skipped.</summary>
internal sealed record CandidateScore(string Model, double? Mse, string? Skipped);
