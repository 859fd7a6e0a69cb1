using ReservoirForecaster.Forecasting.Calendar;

namespace ReservoirForecaster.Forecasting.Distributions;

/// <summary>
/// The distribution of the inflow over a window of days. Every forecast is one, whatever its lead or its length.
/// </summary>
/// <param name="Window">A period, or a run of them.</param>
/// <param name="Model">The model that really made it, which may be a fallback.</param>
/// <param name="Mean">The expected inflow.</param>
/// <param name="Levels">Its exceedance levels.</param>
internal sealed record Forecast(Window Window, string Model, double Mean, Exceedance Levels)
{
    /// <summary>The median of the same window in earlier years, where there are any.</summary>
    public double? Normal { get; init; }

    /// <summary>Known only where paths were simulated, and the record has a few years.</summary>
    public Chances? Chances { get; init; }

    public double? PercentOfNormal => Normal > 0 ? 100 * Levels.Exceed50 / Normal : null;
}
