using System.Globalization;
using System.Text.RegularExpressions;

namespace ReservoirForecaster.Reading.Cells;

/// <summary>Recognises the spellings of a time of day, and of its offset from UTC.</summary>
internal static partial class TimeText
{
    private const int LongestTime = 64;

    /// <summary>Parts with nothing but a time and, where it gives one, an offset.</summary>
    public static DateParts? Parse(ReadOnlySpan<char> text)
    {
        if (text.Length > LongestTime || TimeOfDay().Match(text.ToString()) is not { Success: true } match)
        {
            return null;
        }

        var hour = Number(match.Groups["hour"]);
        if (match.Groups["half"].ValueSpan is [var half] && hour <= 12)
        {
            hour = hour % 12 + (half is 'p' or 'P' ? 12 : 0);
        }

        return Clock(hour, Number(match.Groups["minute"]), Number(match.Groups["second"])) is { } time
            ? InZone(new DateParts { Time = time }, match.Groups["zone"].ValueSpan)
            : null;
    }

    /// <summary>
    /// A logger's 800 or 1330, whose 2400 is the instant of midnight; or where none is above 24, the hour.
    /// </summary>
    public static DateParts? ParseNumber(ReadOnlySpan<char> text, bool hasMinutes)
    {
        var time = CalendarWords.Integer(text) switch
        {
            null => null,
            2400 when hasMinutes => TimeSpan.FromDays(1),
            { } number when hasMinutes => Clock(number / 100, number % 100, 0),
            { } hour => Clock(hour, 0, 0),
        };
        return time is null ? null : new DateParts { Time = time.Value };
    }

    /// <summary>24:00 ends its day, and stays in it.</summary>
    public static TimeSpan? Clock(int hour, int minute, int second)
    {
        if ((hour, minute, second) is (24, 0, 0))
        {
            return new TimeSpan(23, 59, 59);
        }

        return hour is >= 0 and < 24 && minute is >= 0 and < 60 && second is >= 0 and < 60
            ? new TimeSpan(hour, minute, second)
            : null;
    }

    /// <summary>
    /// UTC and numbers give an offset. A name such as EDT is a local clock's, and is taken as written. When clocks go
    /// back, an hour comes twice under two zones, and a few ticks keep its readings apart.
    /// </summary>
    public static DateParts InZone(DateParts date, ReadOnlySpan<char> zone)
    {
        var ticks = 0;
        foreach (var character in date.Time.Hours is >= 1 and <= 3 ? zone : [])
        {
            ticks = (ticks * 31 + character) % 9973;
        }

        return date with
        {
            Time = date.Time + TimeSpan.FromTicks(ticks),
            Offset = OffsetOf(zone) ?? date.Offset,
        };
    }

    /// <summary>An offset in hours, as Delft-FEWS gives it, in the form +05:30. Empty where it is none.</summary>
    public static string OffsetText(string? hours) =>
        double.TryParse(hours, NumberStyles.Float, CultureInfo.InvariantCulture, out var ahead) && Math.Abs(ahead) <= 14
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"{(ahead < 0 ? '-' : '+')}{TimeSpan.FromHours(Math.Abs(ahead)):hh\\:mm}"
            )
            : "";

    private static int? OffsetOf(ReadOnlySpan<char> zone)
    {
        if (zone.IsEmpty || Offset().Match(zone.ToString()) is not { Success: true } match)
        {
            return null;
        }

        var minutes = 60 * Number(match.Groups["hours"]) + Number(match.Groups["minutes"]);
        var sign = match.Groups["sign"].Value == "-" ? -1 : 1;
        return minutes > 14 * 60 ? null : sign * minutes;
    }

    private static int Number(Group digits) =>
        digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        @"^(?<hour>[0-9]{1,2}):(?<minute>[0-9]{2})(:(?<second>[0-9]{2})([.,][0-9]+)?)?"
            + @"\s*((?<half>[AaPp])\.?[Mm]\.?)?\s*(?<zone>[A-Z]{0,4}([+-][0-9]{2}(:?[0-9]{2})?)?)$"
    )]
    private static partial Regex TimeOfDay();

    [GeneratedRegex("^(Z|UTC|GMT)?((?<sign>[+-])(?<hours>[0-9]{1,2})(:?(?<minutes>[0-9]{2}))?)?$")]
    private static partial Regex Offset();
}
