using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Screening;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Inflows;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Values;

namespace ReservoirForecaster.Cli;

/// <summary>What a file makes known, for the commands that use no database.</summary>
internal sealed record FileSeries(
    KnownInputs Known,
    InflowSeries Observed,
    FlowUnit? Unit,
    IReadOnlyList<string> Warnings
)
{
    public static FileSeries Of(
        InflowFile file,
        ReadOptions options,
        DateTimeOffset now,
        IReadOnlyList<Predictor>? predictors = null,
        DateOnly? fitFrom = null
    )
    {
        if (file.ForeignUnit is { } foreign && options.Unit is not null)
        {
            throw new InputException(
                $"{file.Name} gives its values in {Wording.Quote(foreign)}, which cannot be converted. "
                    + "Leave out --unit to keep them as they are."
            );
        }

        var values = file.Records[0].Values;
        var unit = options.Unit ?? file.Unit;
        var portions = Portion.Of(file, values, options);
        var step = options.Step ?? portions[0].Cadence.ToStep();
        var today = DateOnly.FromDateTime(now.UtcDateTime);
        List<string> warnings = [.. file.Warnings];
        var preparer = new ReadingPreparer(file, options, step, unit, today, warnings);

        var days = portions[^1] is { Cadence: Cadence.Daily } ofDays ? preparer.Days(ofDays.Values) : [];
        var given = portions[0] is { Cadence: not Cadence.Daily } ofPeriods
            ? preparer.Periods(ofPeriods.Values, ofPeriods.Cadence)
            : [];
        var daily = new DailyRecord(days, unit?.IsRate ?? true);
        DatedValue[] periods = [.. given, .. daily.ToPeriods(Period.Containing(today, step))];
        var rules = new ScreenRules(step, unit?.IsRate ?? true, today)
        {
            FitFrom = fitFrom,
            Flagged = file.DoubtedDays(values),
        };
        var screen = Screen.Of(periods, days, rules);

        var known = screen.KnownOn(today, predictors);
        string?[] doubts =
        [
            SuspectWarning.Of(screen.Suspects, step),
            DayWords.Shortfall(known),
            DayWords.OutOfReach(known),
        ];
        return new FileSeries(known, screen.Observed, unit, [.. warnings, .. doubts.OfType<string>()]);
    }
}
