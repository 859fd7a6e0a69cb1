using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Values;

namespace ReservoirForecaster.Reading.Lakes;

/// <summary>Turns a file's releases, by day, dekad or month, into one for each period that it covers whole.</summary>
internal static class ReleasePlan
{
    /// <param name="file">The plan.</param>
    /// <param name="options">What the user has said of its rows.</param>
    /// <param name="step">Of the record.</param>
    /// <param name="unit">Of the record. Null where it has none, and is a rate.</param>
    /// <param name="warnings">Takes what was left out.</param>
    /// <exception cref="InputException">It is in another unit, or its rows are neither days nor periods.</exception>
    public static DatedValue[] Of(LakeFile file, ReadOptions options, Step step, FlowUnit? unit, List<string> warnings)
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
        var cadence = CadenceOf(file, options, step);
        var days =
            from value in OneAWindow(file, cadence)
            let window = WindowOf(value.Date, cadence)
            from day in Enumerable.Range(0, window.Days)
            select new DatedValue(window.Start.AddDays(day), areRates ? value.Value : value.Value / window.Days);
        var periods = days.GroupBy(day => Period.Containing(day.Date, step)).ToList();

        // A plan that starts inside a period and runs on has all of that period that is still to come.
        var isUnderWay =
            periods is [var first, _, ..]
            && first.Count() == first.Key.End.DayNumber - first.First().Date.DayNumber + 1;
        var whole = periods
            .Where((period, index) => period.Count() == period.Key.Days || (index == 0 && isUnderWay))
            .ToList();
        if (whole.Count < periods.Count)
        {
            warnings.Add($"Left out {periods.Count - whole.Count} of the periods, which the plan covers only in part.");
        }

        return
        [
            .. whole.Select(period => new DatedValue(
                period.Key.Start,
                Rounded(period.Average(day => day.Value) * (areRates ? 1 : period.Key.Days))
            )),
        ];
    }

    // One day's release must never become a period's, nor a month's a dekad's.
    private static Cadence CadenceOf(LakeFile file, ReadOptions options, Step step)
    {
        if ((file.Cadence ?? (options.Readings == ReadingKind.Daily ? Cadence.Daily : null)) is { } stated)
        {
            return stated;
        }
        var spaced = Spacing.Of(file.Values).Suggestion;
        var isPlain =
            spaced == Cadence.Daily
            || options.Readings is not null
            || Spacing.AreAtEdges(file.Values, spaced?.ToStep() ?? step)
            || Spacing.Of(file.Values).IsSure;
        var mayBeAMonth = step == Step.Dekad && file.Values is [{ Date.Day: 1 }];
        if (spaced is { } cadence && isPlain)
        {
            return cadence;
        }

        return options.Step?.ToCadence() ?? (isPlain && !mayBeAMonth ? step.ToCadence() : throw Unclear(file));
    }

    private static InputException Unclear(LakeFile file) =>
        new(
            $"{file.Name}: its dates do not show whether each release is for a day, a dekad or a month. "
                + "Pass --readings daily, --step dekad or --step monthly."
        );

    // So that a value spread over days and gathered again is the one that was given.
    private static double Rounded(double value) => (double)(decimal)value;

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
