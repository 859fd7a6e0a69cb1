using ReservoirForecaster.Reading.Columns;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Values;

/// <summary>
/// The dated values of one series, in whichever tables it stands. It knows nothing of what they measure.
/// </summary>
/// <param name="Records">One record, or one for each id. Empty where no row could be read.</param>
/// <param name="StatedCadence">Their spacing, where the layout states it.</param>
internal sealed record SeriesValues(List<FileRecord> Records, Cadence? StatedCadence)
{
    /// <exception cref="InputException">There are bad rows, and they may not be skipped.</exception>
    public static SeriesValues Read(List<Series> parts, IdCells? ids, ReadContext context)
    {
        var (file, options, thisYear, warnings) = context;
        var problems = new RowProblems();
        var collector = new EntryCollector(options, problems, warnings);
        parts.ForEach(collector.Collect);

        var entries = collector.Entries;
        var dates = DateConvention.Resolve(entries, options.DateOrder, thisYear);
        var numbers = NumberConvention.Resolve(entries, options.Decimal, warnings);
        var records = RecordBuilder.Build(entries, dates, numbers, ids, problems);
        problems.RefuseOrWarn(file, options, warnings);
        if (records.Count == 0)
        {
            return new SeriesValues(records, null);
        }

        warnings.AddRange(parts.Select(part => part.Table.Assumption).OfType<string>().Distinct());
        warnings.AddRange(DateDoubts(entries[0], records[0].Values, thisYear));
        return new SeriesValues(records, CadenceOfLayout(entries));
    }

    private static IEnumerable<string> DateDoubts(Entry first, FileValue[] values, int thisYear)
    {
        var start = values[0];
        if (start.Time.Year > thisYear + 1)
        {
            yield return $"Every date is in the future, from {start.Stamp} on. Only Gregorian years are read.";
        }

        var isAlwaysOneEveningHour = start.Time.Hour > 12 && start.Time.TimeOfDay == values[^1].Time.TimeOfDay;
        if (isAlwaysOneEveningHour && first.Table.Key.Text(first.Row) is [.., 'Z'])
        {
            yield return $"Times are taken as written. "
                + $"If {start.Stamp}Z is a local midnight, every date is a day early: send local dates.";
        }
    }

    // Dates that name no day are periods whatever their spacing.
    private static Cadence? CadenceOfLayout(List<Entry> entries)
    {
        if (entries.Exists(entry => entry.Date.Day is not null))
        {
            return null;
        }

        var dekads = entries.Count(entry => entry.Date.Dekad is not null);
        if (dekads > 0 && dekads < entries.Count)
        {
            throw new UnreadableException("it mixes months and dekads. Send a file for each.");
        }

        return dekads > 0 ? Cadence.Dekad : Cadence.Monthly;
    }
}
