using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Values;

namespace ReservoirForecaster.Reading.Lakes;

/// <summary>Turns a file's releases, by day, dekad or month, into one for each period that it covers whole.</summary>
internal static class ReleasePlan
{
    /// <param name="file">The plan.</param>
    /// <param name="step">Of the record.</param>
    /// <param name="unit">Of the record. Null where it has none, and is a rate.</param>
    /// <param name="warnings">Takes what was left out.</param>
    /// <exception cref="InputException">It is in another unit, or its rows are neither days nor periods.</exception>
    public static DatedValue[] Of(LakeFile file, Step step, FlowUnit? unit, List<string> warnings)
    {
        // A plan is typed by hand, so another unit is more likely the wrong plan than one to convert.
        if (file.Unit is { } given && given != unit)
        {
            var remedy = unit is null
                ? "the inflows have no unit. Give theirs with --unit."
                : $"the inflows are in {unit}. Give the plan in {unit}.";
            throw new InputException($"{file.Name}: the plan is in {given}, and {remedy}");
        }

        var areRates = unit?.IsRate ?? true;
        var cadence = file.Cadence ?? CadenceOf(file.Values, step);
        var days =
            from value in OneAWindow(file, cadence)
            let window = WindowOf(value.Date, cadence)
            from day in Enumerable.Range(0, window.Days)
            select new DatedValue(window.Start.AddDays(day), areRates ? value.Value : value.Value / window.Days);
        var periods = days.GroupBy(day => Period.Containing(day.Date, step), day => day.Value).ToList();
        if (periods.RemoveAll(period => period.Count() < period.Key.Days) is > 0 and var partial)
        {
            warnings.Add($"Left out {partial} of the periods, which the plan covers only in part.");
        }

        // In decimals, so that a value spread over days and gathered again is the one that was given.
        return
        [
            .. periods.Select(period => new DatedValue(
                period.Key.Start,
                Rounded(areRates ? period.Average() : period.Sum())
            )),
        ];
    }

    private static double Rounded(double value) => (double)(decimal)value;

    private static Cadence CadenceOf(FileValue[] values, Step step) =>
        Spacing.Of(values).Suggestion ?? (step == Step.Monthly ? Cadence.Monthly : Cadence.Dekad);

    private static Window WindowOf(DateOnly date, Cadence cadence) =>
        cadence == Cadence.Daily ? new Window(date, date) : Period.Containing(date, cadence.ToStep()).Window;

    private static IEnumerable<FileValue> OneAWindow(LakeFile file, Cadence cadence) =>
        Runs.Sharing(file.Readings, value => WindowOf(value.Date, cadence).Start)
            .Select(same =>
                same.Count == 1
                    ? same[0]
                    : throw new InputException(
                        $"{file.Name}: {same[1].Place}: {WindowOf(same[1].Date, cadence)} has a release already. "
                            + "Give one for each day, or for each period."
                    )
            );
}
