using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Indices;

internal static class Yearly
{
    /// <summary>
    /// A value for the index of the coming period and of the same period in every earlier year, oldest first.
    /// </summary>
    public static double[] Of(InflowSeries series, Func<int, double> valueAt)
    {
        var (earlierYears, first) = Math.DivRem(series.Length, series.Step.PerYear);
        return [.. Enumerable.Range(0, earlierYears + 1).Select(year => valueAt(first + year * series.Step.PerYear))];
    }
}
