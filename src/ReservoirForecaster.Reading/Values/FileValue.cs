using System.Globalization;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Values;

/// <summary>A value as the file gives it. NaN is a gap.</summary>
internal readonly record struct FileValue(DateTime Time, double Value, Place Place)
{
    public DateOnly Date => DateOnly.FromDateTime(Time);

    /// <summary>The date, with the time of day if it has one.</summary>
    public string Stamp =>
        Time.ToString(Time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);

    public bool IsGap => double.IsNaN(Value);
}

/// <summary>
/// One series' values, in order of time and without repeats. The id is null unless a column gives it.
/// </summary>
internal sealed record FileRecord(string? Id, FileValue[] Values);
