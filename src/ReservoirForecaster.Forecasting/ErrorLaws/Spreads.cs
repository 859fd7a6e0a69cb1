namespace ReservoirForecaster.Forecasting.ErrorLaws;

/// <summary>Each period's spread, as one size times a factor. The factors may be shared with others.</summary>
internal readonly struct Spreads(double size, double[] factors)
{
    public double this[int t] => size * factors[t];
}
