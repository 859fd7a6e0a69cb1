using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Units;

namespace ReservoirForecaster.Forecasting.Lakes;

/// <summary>What usually leaves a lake, worked out as the inflow less the gain in storage.</summary>
internal static class UsualOutflow
{
    public const int YearsNeeded = 2;

    // Rules of operation change, so older years are left out.
    private const int YearsUsed = 10;
    private const int LongestIntervalBetweenReadings = 35;

    /// <summary>
    /// Each season's median, which a few years of spill do not move. Null where too few years show it.
    /// </summary>
    /// <param name="inflows">The record.</param>
    /// <param name="storages">In date order.</param>
    /// <param name="unit">Of the inflows, and of the result.</param>
    public static double?[] BySeason(InflowSeries inflows, DatedValue[] storages, FlowUnit unit)
    {
        var days = Array.ConvertAll(storages, reading => reading.Date);
        var outflows = Enumerable
            .Range(0, inflows.Length)
            .Select(t => (Period: inflows.Start + t, Flow: inflows[t] - Gain(inflows.Start + t)))
            .Where(outflow => !double.IsNaN(outflow.Flow))
            .ToLookup(outflow => outflow.Period.Season, outflow => outflow.Flow);
        return
        [
            .. Enumerable
                .Range(0, inflows.Step.PerYear)
                .Select(season => Usual([.. outflows[season].TakeLast(YearsUsed)])),
        ];

        double Gain(Period period) =>
            unit.VolumeUnit.Convert(StorageOn(period.End) - StorageOn(period.Start.AddDays(-1)), unit, period.Days);

        double StorageOn(DateOnly day)
        {
            var found = Array.BinarySearch(days, day);
            if (found >= 0)
            {
                return storages[found].Value;
            }

            return ~found > 0 && ~found < days.Length
                ? Between(storages[~found - 1], storages[~found], day)
                : double.NaN;
        }
    }

    private static double? Usual(double[] years) => years.Length >= YearsNeeded ? Math.Max(years.Median(), 0) : null;

    private static double Between(DatedValue before, DatedValue after, DateOnly day)
    {
        var interval = after.Date.DayNumber - before.Date.DayNumber;
        var share = (double)(day.DayNumber - before.Date.DayNumber) / interval;
        return interval <= LongestIntervalBetweenReadings ? double.Lerp(before.Value, after.Value, share) : double.NaN;
    }
}
