namespace ReservoirForecaster.Reservoirs;

/// <summary>The <c>state</c> of a row of <c>latest_forecasts</c>.</summary>
internal enum ReservoirState
{
    Current,

    /// <summary>The period forecast is over, and its inflow has not arrived.</summary>
    Overdue,
    ShortHistory,
    Failed,
}
