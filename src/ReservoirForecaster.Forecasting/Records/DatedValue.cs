namespace ReservoirForecaster.Forecasting.Records;

/// <summary>The value of one day, or of the period that holds the date.</summary>
internal readonly record struct DatedValue(DateOnly Date, double Value)
{
    /// <summary>The database takes only values that lie nearer to zero than this.</summary>
    public const double Limit = 1e18;
}
