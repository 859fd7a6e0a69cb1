using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Formats;

namespace ReservoirForecaster.Reading.Tables;

internal enum DateStyle
{
    /// <summary>Each cell shows what it is.</summary>
    Plain,

    /// <summary>A day, a month and a year of two digits each, in an order that the column settles.</summary>
    SixDigits,

    /// <summary>10-01, with the years across.</summary>
    MonthAndDay,
}

internal enum ClockStyle
{
    /// <summary>With a colon.</summary>
    Plain,

    /// <summary>1330.</summary>
    HoursAndMinutes,

    /// <summary>13.</summary>
    Hours,
}

/// <summary>The columns that date a row: a whole date, or its parts. −1 marks a part that no column gives.</summary>
internal sealed record RowKey(
    int Date = -1,
    int Year = -1,
    int Month = -1,
    int Dekad = -1,
    int Day = -1,
    int Time = -1,
    int Zone = -1
)
{
    /// <summary>How the column of dates is written, where no cell shows that alone.</summary>
    public DateStyle Style { get; init; }

    public ClockStyle Clock { get; init; }

    /// <summary>Whether the heading of the dates says so.</summary>
    public bool IsInUtc { get; init; }

    public int[] Columns => Array.FindAll([Date, Year, Month, Dekad, Day, Time], column => column >= 0);

    private bool HasPartOfMonth => Dekad >= 0 || Day >= 0;

    public static bool IsYear(ReadOnlySpan<char> text) =>
        CalendarWords.Year(text) is { Year: >= 1600 and <= 2200 } or { SpansTwoYears: true };

    public static bool IsMonth(ReadOnlySpan<char> text) => ReadMonth(text) is { Month: <= 12 };

    public static int? ReadDekad(ReadOnlySpan<char> text) =>
        CalendarWords.Integer(text) ?? CalendarWords.Dekad(Words.Of(text));

    /// <summary>
    /// Null where the row has no date. A year or month that is written once for several rows is taken from the row
    /// above.
    /// </summary>
    public DateParts? Read(Grid.Row row, DateParts above)
    {
        var parts = Date >= 0 ? DateOf(row[Date]) : YearOf(row, above);
        var hasMoreParts = Month >= 0 || Time >= 0 || HasPartOfMonth;
        return hasMoreParts && parts is { } date ? WithMoreParts(date, row, above) : parts;
    }

    public string Text(Grid.Row row) => string.Join(' ', Columns.Order().Select(row.Text)).Trim();

    private DateParts? WithMoreParts(DateParts date, Grid.Row row, DateParts above)
    {
        var month = Month < 0 ? date : MonthOf(row, above);
        var dekad = Dekad < 0 ? month?.Dekad : ReadDekad(row[Dekad]);
        var day = Day < 0 ? date.Day : CalendarWords.Integer(row[Day]);
        var time = Time < 0 || !row[Time].ContainsAnyInRange('0', '9') ? date : TimeOf(row[Time]);
        var lacksPartOfMonth = (Dekad >= 0 && dekad is null) || (Day >= 0 && day is null);
        if (month is null || time is null || lacksPartOfMonth)
        {
            return null;
        }

        return date.At(time.Value) with
        {
            Month = month.Value.Month,
            Dekad = dekad,
            Day = day,
        };
    }

    // A month alone, or with its dekad: 6, VI, Jun or Jun II.
    private static DateParts? ReadMonth(ReadOnlySpan<char> text) =>
        CalendarWords.Month(text) is { } month ? new DateParts { Month = month } : CalendarWords.Label(text);

    private DateParts? TimeOf(ReadOnlySpan<char> text) =>
        Clock == ClockStyle.Plain
            ? TimeText.Parse(text)
            : TimeText.ParseNumber(text, Clock == ClockStyle.HoursAndMinutes);

    private DateParts? DateOf(ReadOnlySpan<char> text) =>
        Style switch
        {
            DateStyle.SixDigits => DateText.ParseSixDigits(text),
            DateStyle.MonthAndDay => DateText.ParseMonthAndDay(text),
            _ => DateText.Parse(text) ?? DateText.ParseNumeric(text),
        };

    private DateParts? YearOf(Grid.Row row, DateParts above)
    {
        if (Year < 0)
        {
            return default(DateParts);
        }

        var hasRowsWithinAYear = Month >= 0 || HasPartOfMonth;
        if (row[Year].IsEmpty && above.Year is not null && hasRowsWithinAYear)
        {
            return new DateParts
            {
                Year = above.Year,
                HasShortYear = above.HasShortYear,
                SpansTwoYears = above.SpansTwoYears,
            };
        }

        return CalendarWords.Year(row[Year]);
    }

    private DateParts? MonthOf(Grid.Row row, DateParts above)
    {
        var continuesTheMonth = row[Month].IsEmpty && above.Month is not null && HasPartOfMonth;
        return continuesTheMonth ? new DateParts { Month = above.Month } : ReadMonth(row[Month]);
    }
}
