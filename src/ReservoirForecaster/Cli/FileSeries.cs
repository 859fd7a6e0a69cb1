using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Inflows;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Values;

namespace ReservoirForecaster.Cli;

/// <summary>What a file makes known, for the commands that use no database.</summary>
internal sealed record FileSeries(KnownInputs Known, FlowUnit? Unit, IReadOnlyList<string> Warnings)
{
    public static FileSeries Of(
        InflowFile file,
        ReadOptions options,
        DateTimeOffset now,
        IReadOnlyList<Predictor>? predictors = null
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
        var cadence = new CadenceChoice(file, values, options).Decide();
        var step = options.Step ?? cadence.ToStep();
        var today = DateOnly.FromDateTime(now.UtcDateTime);
        List<string> warnings = [.. file.Warnings];
        var preparer = new ReadingPreparer(file, options, step, unit, today, warnings);

        var days = cadence == Cadence.Daily ? preparer.Days(values) : [];
        var daily = new DailyRecord(days, unit?.IsRate ?? true);
        var periods =
            cadence == Cadence.Daily
                ? [.. daily.ToPeriods(Period.Containing(today, step))]
                : preparer.Periods(values, cadence);
        var inflows = InflowSeries.Of(periods, step);
        if (SuspectWarning.Of(inflows, days) is { } suspicion)
        {
            warnings.Add(suspicion);
        }

        var known = new KnownInputs(today, inflows, daily, predictors);
        string?[] heldUp =
        [
            known.Inflows.Next.End < today ? DayWords.Shortfall(known) : null,
            DayWords.OutOfReach(known),
        ];
        return new FileSeries(known, unit, [.. warnings, .. heldUp.OfType<string>()]);
    }
}
