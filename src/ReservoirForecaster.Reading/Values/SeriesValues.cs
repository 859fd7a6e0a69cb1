using ReservoirForecaster.Reading.Columns;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Formats;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Reading.Values;

/// <summary>
/// The dated values of one series, in whichever tables it stands. It knows nothing of what they measure.
/// </summary>
/// <param name="Records">One record, or one for each id. Empty where no row could be read.</param>
/// <param name="StatedCadence">Their spacing, where the layout states it.</param>
internal sealed record SeriesValues(List<FileRecord> Records, Cadence? StatedCadence)
{
    public bool AreStampedAtEnd { get; init; }

    /// <exception cref="InputException">There are bad rows, and they may not be skipped.</exception>
    public static SeriesValues Read(List<Series> parts, IdCells? ids, ReadContext context)
    {
        var (file, options, thisYear, warnings) = context;
        var problems = new RowProblems();
        var collector = new EntryCollector(options, problems, warnings);
        parts.ForEach(collector.Collect);

        var entries = collector.Entries;
        var dates = DateConvention.Resolve(entries, options, thisYear);
        var numbers = NumberConvention.Resolve(entries, options, warnings);
        LocalTimes.MoveToZone(entries, dates, ids, context);
        var records = RecordBuilder.Build(entries, dates, numbers, ids, problems);
        problems.RefuseOrWarn(file, options, warnings);
        if (records.Count == 0)
        {
            return new SeriesValues(records, null);
        }

        warnings.AddRange(parts.Select(part => part.Table.Assumption).OfType<string>().Distinct());
        warnings.AddRange(DateDoubts(parts[0], records[0].Values, context));
        var cadence = CadenceOfLayout(entries);
        var isStampedAtEnd = options.Stamped is { } stamped
            ? stamped == Stamped.End
            : parts[0].Table.Grid.IsStampedAtEnd;
        if (isStampedAtEnd && cadence is null)
        {
            records = records.ConvertAll(record => record with { Values = LocalTimes.FromTheirEnds(record.Values) });
        }

        return new SeriesValues(records, cadence ?? (parts[0].SaysDaily ? Cadence.Daily : null))
        {
            AreStampedAtEnd = isStampedAtEnd,
        };
    }

    private static IEnumerable<string> DateDoubts(Series series, FileValue[] values, ReadContext context)
    {
        if (values[0].Time.Year > context.ThisYear + 1 && context.Options.Holds != Holds.Releases)
        {
            yield return $"Every date is in the future, from {values[0].Stamp} on. Only Gregorian years are read.";
        }

        if (
            context.Options.Stamped is null
            && !series.Table.Grid.IsStampedAtEnd
            && Envelope.SaysStampedAtEnd(series.Name)
        )
        {
            yield return $"A series named like {Wording.Quote(series.Name)} is usually dated by the end of each interval. "
                + "Give --stamped end, or --stamped start if it is not.";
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
