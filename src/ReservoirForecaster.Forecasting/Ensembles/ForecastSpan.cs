namespace ReservoirForecaster.Forecasting.Ensembles;

/// <summary>What an update, a volume or a driver is of. Its names are stored.</summary>
internal enum ForecastSpan
{
    /// <summary>The running period: the one after the last observed, whatever the clock says.</summary>
    Period,
    NextPeriod,
    ThreeMonths,

    /// <summary>What is left of it.</summary>
    WaterYear,

    /// <summary>The whole of the supply season that is under way, or else of the next.</summary>
    Season,
}
