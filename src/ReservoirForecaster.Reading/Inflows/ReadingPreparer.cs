using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Values;

namespace ReservoirForecaster.Reading.Inflows;

/// <summary>
/// Turns a file's values into readings that a reservoir can take: one a day or one a period, in its unit, and not from
/// the future. Null units are rates that need no conversion.
/// </summary>
internal sealed class ReadingPreparer(
    InflowFile file,
    ReadOptions options,
    Step step,
    FlowUnit? unit,
    DateOnly today,
    List<string> warnings
)
{
    private readonly FlowUnit? _fileUnit = file.Unit ?? unit;

    private bool FileHasRates => _fileUnit?.IsRate ?? true;

    /// <summary>
    /// One reading a day. Finer rates are averaged over time; finer volumes are summed, and scaled for any that are
    /// missing.
    /// </summary>
    public DatedValue[] Days(FileValue[] values)
    {
        List<DatedValue> readings = new(values.Length);
        List<string> early = [];
        List<string> partial = [];
        foreach (var day in new DayMeans(values, file.AreStampedAtEnd).All())
        {
            // The rest of a first or last day is in another file, and this part must not replace the whole.
            var isCutShort = (day.Date == values[0].Date || day.Date == values[^1].Date) && day.Spanned < 0.95;
            if (day.Date > today || (day.Date == today && !day.IsWhole))
            {
                early.Add($"{day.Date:O}");
            }
            else if (day.Covered < 0.5 || isCutShort)
            {
                partial.Add($"{day.Date:O}");
            }
            else
            {
                readings.Add(new DatedValue(day.Date, Convert(FileHasRates ? day.Mean : day.Total, days: 1)));
            }
        }

        WarnOfConversion();
        Warn(early, "day", "not over yet");
        Warn(partial, "day", "that the file covers only in part");
        return [.. readings];
    }

    /// <summary>One reading a period, dated by its first day.</summary>
    public DatedValue[] Periods(FileValue[] values, Cadence cadence)
    {
        var fileStep = cadence.ToStep();
        if (fileStep == Step.Monthly && step == Step.Dekad)
        {
            throw new InputException(
                $"{file.Name} has monthly values, which cannot be split into dekads. "
                    + "Send dekad values or daily readings, or use --step monthly."
            );
        }

        var problems = new RowProblems();
        var current = Period.Containing(today, fileStep);
        List<DatedValue> readings = new(values.Length);
        List<string> early = [];
        var needsConversion = fileStep == step && _fileUnit != unit;
        foreach (var repeats in Runs.Sharing(values, PeriodOf))
        {
            var value = repeats.Count == 1 ? repeats[0] : problems.Merge(repeats, repeat => $"{PeriodOf(repeat)}");
            if (value.IsGap)
            {
                continue;
            }

            var period = PeriodOf(value);
            if (period >= current)
            {
                early.Add($"{period}");
            }
            else
            {
                readings.Add(
                    new DatedValue(period.Start, needsConversion ? Convert(value.Value, period.Days) : value.Value)
                );
            }
        }

        problems.RefuseOrWarn(file.Name, options, warnings);
        WarnOfConversion();
        Warn(early, fileStep.PeriodNoun, "not over yet");
        return fileStep == step ? [.. readings] : AddUpToMonths(readings);

        Period PeriodOf(FileValue value) => Period.Containing(value.Date, fileStep);
    }

    private DatedValue[] AddUpToMonths(List<DatedValue> dekads)
    {
        var months = dekads
            .GroupBy(dekad => Period.Containing(dekad.Date, Step.Monthly))
            .ToLookup(month => month.Count() == 3);
        if (months.Contains(false) && !months.Contains(true))
        {
            throw new InputException(
                $"{file.Name} has no month with all three dekads, and only whole months can be added up. "
                    + "Send a month's three together."
            );
        }

        Warn([.. months[false].Select(month => $"{month.Key}")], "month", "without all three dekads in this file");
        return [.. months[true].Select(month => AddUp(month.Key, month))];
    }

    private DatedValue AddUp(Period month, IEnumerable<DatedValue> dekads)
    {
        var total = dekads.Sum(dekad => dekad.Value * Weight(dekad));
        return new DatedValue(month.Start, Convert(total, month.Days));

        double Weight(DatedValue dekad) =>
            FileHasRates ? (double)Period.Containing(dekad.Date, Step.Dekad).Days / month.Days : 1;
    }

    private double Convert(double value, int days) =>
        _fileUnit is not null && unit is not null ? _fileUnit.Convert(value, unit, days) : value;

    private void WarnOfConversion()
    {
        var conversion = $"Converted from {_fileUnit} to {unit}.";
        if (_fileUnit != unit && !warnings.Contains(conversion))
        {
            warnings.Add(conversion);
        }
    }

    private void Warn(List<string> leftOut, string noun, string why)
    {
        if (leftOut.Count > 0)
        {
            var nouns = leftOut.Count == 1 ? noun : $"{noun}s";
            var examples = leftOut.Count > 3 ? leftOut.Take(3).Append("…") : leftOut;
            warnings.Add($"Left out {leftOut.Count} {nouns} {why}: {string.Join(", ", examples)}.");
        }
    }
}
