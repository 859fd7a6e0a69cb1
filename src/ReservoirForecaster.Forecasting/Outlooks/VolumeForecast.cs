using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>The windows whose volumes are published.</summary>
internal enum VolumeSpan
{
    ThreeMonths,

    /// <summary>What is left of it.</summary>
    WaterYear,

    /// <summary>The whole of the supply season that is under way, or else of the next.</summary>
    Season,
}

/// <summary>The total inflow of a run of periods, in the volume unit that goes with the flows' unit.</summary>
internal sealed record VolumeForecast(VolumeSpan Span, Forecast Forecast)
{
    /// <summary>For the season, the part of it that has been observed.</summary>
    public double? ToDate { get; init; }

    /// <summary>
    /// The season's past periods that have no observation, and count as they would have been forecast.
    /// </summary>
    public IReadOnlyList<Period> Estimated { get; init; } = [];
}
