using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Values;

namespace ReservoirForecaster.Reading.Predictors;

/// <summary>
/// Turns a predictor's values into readings that can be stored: one a day at most, and none from the future.
/// </summary>
internal static class PredictorDays
{
    public static DatedValue[] Of(PredictorColumn column, DateOnly today, List<string> warnings)
    {
        var days = Runs.Sharing(Array.FindAll(column.Values, value => !value.IsGap), value => value.Date).ToList();
        var usualCount = days.Count == 0 ? 1 : days.Select(day => day.Count).Order().ElementAt(days.Count / 2);
        List<DatedValue> readings = new(days.Count);
        var leftOut = 0;
        foreach (var day in days)
        {
            var date = DateOf(day[0].Date, column);

            // Part of a day's rain must not replace the whole. A state is right whenever it was read.
            var isPartial = !column.Kind.IsState && (day.Count < 0.75 * usualCount || date == today);
            if (date > today || isPartial)
            {
                leftOut++;
            }
            else
            {
                readings.Add(new DatedValue(date, Reduce(day, column)));
            }
        }

        if (leftOut > 0)
        {
            warnings.Add(
                $"Left out {leftOut} of the days of '{column.Name}': "
                    + "they are not over yet, or the file covers them only in part."
            );
        }

        return [.. readings];
    }

    /// <summary>The dates of those readings that their file calls unreliable.</summary>
    public static HashSet<DateOnly> Doubted(PredictorColumn column) =>
        [.. FileValue.DoubtedDays(column.Values).Select(day => DateOf(day, column))];

    // Where the file names a month and no day, the reading may be from any day of it, and so is known at its end.
    private static DateOnly DateOf(DateOnly date, PredictorColumn column) =>
        column is { Kind.IsState: true, Cadence: { } cadence and not Cadence.Daily }
            ? Period.Containing(date, cadence.ToStep()).End
            : date;

    private static double Reduce(ArraySegment<FileValue> day, PredictorColumn column)
    {
        if (day.Count == 1 || column.Kind.IsState)
        {
            return day[^1].Value;
        }

        var isAnAmount =
            column.Kind == PredictorKind.Precipitation || column.Unit?.Measures == PredictorUnit.Quantity.FlowVolume;
        return isAnAmount ? day.Sum(value => value.Value) : day.Average(value => value.Value);
    }
}
