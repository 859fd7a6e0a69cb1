using ReservoirForecaster.Forecasting.Distributions;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>The windows whose volumes are published.</summary>
internal enum VolumeSpan
{
    ThreeMonths,

    /// <summary>What is left of it.</summary>
    WaterYear,
}

/// <summary>The total inflow of a run of periods, in the volume unit that goes with the flows' unit.</summary>
internal sealed record VolumeForecast(VolumeSpan Span, Forecast Forecast);
