namespace ReservoirForecaster.Forecasting.Records.Predictors;

/// <summary>A predictor's reading, dated by when it became known.</summary>
/// <param name="KnownOn">The day at whose end it was known.</param>
/// <param name="Days">The days up to then that it speaks for. For snow, the usual days between readings.</param>
/// <param name="Value">For precipitation, the amount a day.</param>
internal readonly record struct Measurement(DateOnly KnownOn, int Days, double Value);
