using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Ensembles;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>The total inflow of a run of periods, in the volume unit that goes with the flows' unit.</summary>
internal sealed record VolumeForecast(ForecastSpan Span, Forecast Forecast)
{
    /// <summary>For the season, the part of it that has been observed.</summary>
    public double? ToDate { get; init; }
}
