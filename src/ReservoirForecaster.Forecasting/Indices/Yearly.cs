using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Indices;

internal static class Yearly
{
    /// <summary>
    /// A value for the index of the coming period and of the same period in every earlier year, oldest first.
    /// </summary>
    public static T[] Of<T>(InflowSeries series, Func<int, T> valueAt)
    {
        var (earlierYears, first) = Math.DivRem(series.Length, series.Step.PerYear);
        return [.. Enumerable.Range(0, earlierYears + 1).Select(year => valueAt(first + year * series.Step.PerYear))];
    }

    /// <summary>A window's volume in each of those years. NaN where a period is missing or to come.</summary>
    public static double[] Volumes(InflowSeries series, Window window, FlowUnit unit)
    {
        double[] volumesOfAFlow = [.. window.Periods(series.Step).Select(unit.VolumeOver)];
        var firstStep = Period.Containing(window.Start, series.Step) - series.Next;
        return Of(series, eve =>
            eve + firstStep >= 0 && eve + firstStep + volumesOfAFlow.Length <= series.Length
                ? Vectors.ShortDot(volumesOfAFlow, series.Values[(eve + firstStep)..])
                : double.NaN
        );
    }
}
