namespace ReservoirForecaster.Forecasting.ErrorLaws;

/// <summary>
/// A fit's errors are those of the years that chose its parameters. From few years the parameters are themselves well
/// out, which later years show: the variance of prediction grows with the parameters for each value (Akaike, 1970).
/// </summary>
internal static class ShortRecord
{
    // In effect, beside the seasonal means: the coefficients, and the spreads and shapes of the errors.
    private const double Parameters = 12;

    // From here on the bands hold without it.
    private const double ValuesEnough = 240;

    /// <summary>What the errors of a fit on so many values are widened by.</summary>
    public static double Allowance(double values) => 1 + Parameters * Math.Max(1 / values - 1 / ValuesEnough, 0);
}
