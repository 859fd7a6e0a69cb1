using System.Globalization;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Values;

/// <summary>A value as the file gives it. NaN is a gap.</summary>
internal readonly record struct FileValue(DateTime Time, double Value, Place Place)
{
    /// <summary>Whether its file calls it unreliable.</summary>
    public bool IsDoubted { get; init; }

    public DateOnly Date => DateOnly.FromDateTime(Time);

    /// <summary>The date, with the time of day if it has one.</summary>
    public string Stamp =>
        Time.ToString(Time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);

    public bool IsGap => double.IsNaN(Value);

    /// <summary>The days of which at least half the values are doubted.</summary>
    public static HashSet<DateOnly> DoubtedDays(FileValue[] values)
    {
        var days = Array.Exists(values, value => value.IsDoubted) ? Runs.Sharing(values, value => value.Date) : [];
        return [.. days.Where(day => 2 * day.Count(value => value.IsDoubted) >= day.Count).Select(day => day[0].Date)];
    }
}

/// <summary>
/// One series' values, in order of time and without repeats. The id is null unless a column gives it.
/// </summary>
internal sealed record FileRecord(string? Id, FileValue[] Values);
