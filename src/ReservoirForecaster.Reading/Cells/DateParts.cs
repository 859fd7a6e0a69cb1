using System.Runtime.CompilerServices;

namespace ReservoirForecaster.Reading.Cells;

internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>
/// What a cell, a row or a column heading says of a date. Parts that it does not give are null, and nothing is checked
/// yet.
/// </summary>
internal readonly record struct DateParts
{
    private const int MinutesInADay = 1440;

    // Each part is kept one above its value, so that zero means absent. A large file has millions of these.
    private readonly short _year,
        _month,
        _day,
        _dekad;

    private readonly short _offset;

    public int? Year
    {
        get => Unpack(_year);
        init => _year = Pack(value);
    }

    public int? Month
    {
        get => Unpack(_month);
        init => _month = Pack(value);
    }

    /// <summary>Of the month; or of the year, where there is no month.</summary>
    public int? Day
    {
        get => Unpack(_day);
        init => _day = Pack(value);
    }

    /// <summary>Of the month or of the year.</summary>
    public int? Dekad
    {
        get => Unpack(_dekad);
        init => _dekad = Pack(value);
    }

    public TimeSpan Time { get; init; }

    /// <summary>The minutes by which the time is ahead of UTC, where the file says.</summary>
    public int? Offset
    {
        get => Unpack(_offset) - MinutesInADay;
        init => _offset = Pack(value + MinutesInADay);
    }

    public bool HasShortYear { get; init; }

    /// <summary>The year is the first of two, as in 1979-80.</summary>
    public bool SpansTwoYears { get; init; }

    /// <summary>Three bare numbers, held as day, month and year until the whole column shows their order.</summary>
    public bool IsOrderOpen { get; init; }

    public DateParts In(DateOrder order)
    {
        if (!IsOrderOpen)
        {
            return this;
        }

        return order switch
        {
            DateOrder.Mdy => this with { Day = Month, Month = Day },
            DateOrder.Ymd when HasShortYear => this with { Day = Year, Year = Day },
            _ => this,
        };
    }

    /// <summary>This date, at the time of day of another.</summary>
    public DateParts At(DateParts clock) => this with { Time = clock.Time, Offset = clock.Offset };

    /// <summary>These parts, with any that they lack taken from the others.</summary>
    public DateParts Or(DateParts others) =>
        (Year is null ? others.At(this) : this) with
        {
            Month = Month ?? others.Month,
            Day = Day ?? others.Day,
            Dekad = Dekad ?? others.Dekad,
        };

    /// <summary>Null where there is no such date. A month or a dekad is dated by its first day.</summary>
    public DateTime? ToDateTime()
    {
        if (Year is not ({ } year and >= 1600 and <= 2999))
        {
            return null;
        }

        var (month, day) = MonthAndDay(year);
        var exists = month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateTime(year, month, day) + Time : null;
    }

    // Zeros where the parts do not fit together.
    private (int Month, int Day) MonthAndDay(int year) =>
        (Month, Day, Dekad) switch
        {
            ({ } month, null, { } dekad and >= 1 and <= 3) => (month, dekad * 10 - 9),
            (_, null, { } dekadOfYear and >= 1 and <= 36) => StartOfDekad(dekadOfYear),
            ({ } month, { } day, _) => (month, day),
            ({ } month, null, null) => (month, 1),
            (null, { } dayOfYear and >= 1, _) => DayOfYear(year, dayOfYear),
            _ => default,
        };

    private (int Month, int Day) StartOfDekad(int dekadOfYear)
    {
        var (monthsBefore, dekadsBefore) = Math.DivRem(dekadOfYear - 1, 3);
        var agreesWithMonth = Month is null || Month == monthsBefore + 1;
        return agreesWithMonth ? (monthsBefore + 1, dekadsBefore * 10 + 1) : default;
    }

    private static (int Month, int Day) DayOfYear(int year, int dayOfYear)
    {
        var date = new DateOnly(year, 1, 1).AddDays(dayOfYear - 1);
        return date.Year == year ? (date.Month, date.Day) : default;
    }

    private static int? Unpack(short packed) => packed == 0 ? null : packed - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static short Pack(int? part) => (short)(part is { } value ? Math.Clamp(value, 0, 30_000) + 1 : 0);
}
