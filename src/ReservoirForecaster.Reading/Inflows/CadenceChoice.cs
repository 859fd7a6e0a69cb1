using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Values;

namespace ReservoirForecaster.Reading.Inflows;

/// <summary>What the record that a file is sent to has been fed before.</summary>
/// <param name="Step">Its periods.</param>
/// <param name="LastFed">Null where it has had nothing.</param>
/// <param name="Days">From its first daily reading to its last. Null where it has none.</param>
/// <param name="LastEntered">The first day of the last period whose value was sent, and not made from days.</param>
internal sealed record FeedHistory(Step Step, Cadence? LastFed, Window? Days, DateOnly? LastEntered);

/// <summary>Tells daily readings from period values. A lone daily reading must never become a month's value.</summary>
internal sealed class CadenceChoice(
    InflowFile file,
    FileValue[] values,
    ReadOptions options,
    FeedHistory? history = null
)
{
    private readonly Spacing _spacing = file.Cadence is { } stated
        ? new Spacing(stated, IsSure: true)
        : Spacing.Of(values);

    private Cadence? LastFed => history?.LastFed;

    private bool LookDaily => _spacing.Suggestion == Cadence.Daily;

    /// <summary>The periods that the values are for, if they are not days.</summary>
    private Cadence Periods => _spacing.Suggestion ?? options.Step?.ToCadence() ?? PeriodsLastFed;

    private Cadence PeriodsLastFed =>
        LastFed is { } fed and not Cadence.Daily ? fed : (history?.Step ?? Step.Monthly).ToCadence();

    /// <summary>
    /// The layout or the spacing decides; where they cannot, the user's option, and then what was fed last.
    /// </summary>
    /// <exception cref="InputException">Nothing decides, or the option contradicts the file.</exception>
    public Cadence Decide() =>
        options.Readings switch
        {
            ReadingKind.Daily => DaysAsTold(),
            ReadingKind.Period => PeriodsAsTold(),
            _ => Infer(),
        };

    private Cadence DaysAsTold()
    {
        var lookLikePeriods = _spacing.Suggestion is Cadence.Dekad or Cadence.Monthly;
        var isBeyondDoubt = file.Cadence is not null || values.Length >= 2 * Spacing.RowsToBeSure;
        if (lookLikePeriods && isBeyondDoubt)
        {
            throw new InputException(
                $"{file.Name} holds {Periods.Name} values, not daily readings. Leave out --readings daily."
            );
        }

        return Cadence.Daily;
    }

    private Cadence PeriodsAsTold()
    {
        if (LookDaily)
        {
            throw new InputException(
                $"{file.Name} has daily readings, or some on consecutive days, which cannot be period values. "
                    + "Leave out --readings period."
            );
        }

        return Periods;
    }

    private Cadence Infer()
    {
        if (LookDaily)
        {
            return Cadence.Daily;
        }

        if (!_spacing.IsSure && history is { Days: { } days, LastEntered: { } lastEntered })
        {
            return OfAFewRowsAmongBoth(history.Step, days, lastEntered);
        }

        var continueADailyFeed = LastFed == Cadence.Daily && !_spacing.IsSure;
        if (continueADailyFeed)
        {
            return Cadence.Daily;
        }

        return !MayBeCorrectionsOfDays() && ArePeriods() ? Periods : throw Unclear();
    }

    // Where a record holds both days and periods, a row that could be either must carry on one of its feeds.
    private Cadence OfAFewRowsAmongBoth(Step step, Window days, DateOnly lastEntered)
    {
        if (!MayBePeriods(step))
        {
            return Cadence.Daily;
        }

        if (lastEntered >= days.Start)
        {
            throw Unclear();
        }

        var first = values[0].Date;
        var isAmongTheNewestDays = Period.Containing(first, step).End > days.End;
        if (first == days.End.AddDays(1) || (LastFed == Cadence.Daily && isAmongTheNewestDays))
        {
            return Cadence.Daily;
        }

        var correctOldPeriods = LastFed != Cadence.Daily && values[^1].Date < days.Start;
        return correctOldPeriods && !MayBeCorrectionsOfDays() && ArePeriods() ? Periods : throw Unclear();
    }

    // A period's value is dated on its first day; or on its last, by a feed whose latest delivery was one.
    private bool MayBePeriods(Step step) =>
        Array.TrueForAll(values, value => value.Date == Period.Containing(value.Date, step).Start)
        || (LastFed != Cadence.Daily && Spacing.AreAtEdges(values, step));

    private bool AreWeekly =>
        values.Length > 2
        && values.Zip(values.Skip(1)).All(pair => (pair.Second.Date.DayNumber - pair.First.Date.DayNumber) % 7 == 0);

    private InputException Unclear() =>
        AreWeekly
            ? new(
                $"{file.Name}: its values are weekly, and weeks do not add up to dekads or months. "
                    + "Send daily, 10-day or monthly values, or pass --readings daily if each is of one day."
            )
            : new(
                $"{file.Name}: the spacing of its dates does not show whether it holds daily readings or period values. "
                    + "Pass --readings daily or --readings period."
            );

    // Where days are kept, a few scattered rows are as likely to be corrections of days.
    private bool MayBeCorrectionsOfDays()
    {
        if (history?.Days is null || file.Cadence is not null)
        {
            return false;
        }

        var step = Periods.ToStep();
        return Array.Exists(values, value => value.Date != Period.Containing(value.Date, step).Start);
    }

    private bool ArePeriods()
    {
        var continueAPeriodFeed = LastFed is not null && values.Length < Spacing.RowsToBeSure;
        if (_spacing.IsSure || continueAPeriodFeed)
        {
            return true;
        }

        return _spacing.Suggestion is not null && Spacing.AreAtEdges(values, Periods.ToStep());
    }
}
