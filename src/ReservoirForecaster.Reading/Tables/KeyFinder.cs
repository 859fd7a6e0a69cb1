using ReservoirForecaster.Reading.Cells;

namespace ReservoirForecaster.Reading.Tables;

/// <summary>
/// Finds the columns that date a block's rows, by their names where they have them and else by what they hold.
/// </summary>
internal sealed class KeyFinder
{
    private readonly Block _block;
    private readonly ColumnSurvey _survey;
    private readonly DateColumnFinder _dates;
    private readonly DatePartsFinder _parts;

    /// <param name="block">The table.</param>
    /// <param name="periodColumns">The columns of a wide table that hold its values.</param>
    public KeyFinder(Block block, List<PeriodColumn> periodColumns)
    {
        _block = block;
        _survey = new ColumnSurvey(block, periodColumns);
        _dates = new DateColumnFinder(_survey, block.IsHeaderSure);
        _parts = new DatePartsFinder(block, _survey);
    }

    /// <summary>The key of a table with a value, or several series' values, on each row.</summary>
    public RowKey? ForLongTable(string? dateColumn)
    {
        var date = dateColumn is null
            ? _dates.Find()
            : _survey.First(column =>
                Words.Key(_block.Name(column)) == Words.Key(dateColumn) || $"{column + 1}" == dateColumn
            );
        if (SixDigitDates(date) is { } sixDigits)
        {
            return WithTime(sixDigits);
        }

        if (date >= 0)
        {
            return WithTime(Complete(new RowKey(Date: date)));
        }

        if (dateColumn is not null)
        {
            return null;
        }

        var parts = _parts.ByName();
        if (parts.Year >= 0 && (parts.Month >= 0 || parts.Dekad >= 0 || parts.Day >= 0))
        {
            return WithTime(parts);
        }

        // Named days or dekads outweigh a guess from how high they count.
        if (
            parts.Month >= 0
            && (parts.Day >= 0 || parts.Dekad >= 0)
            && FindYear() is >= 0 and var unnamedYear
            && _survey.MeaningOf(unnamedYear) == Meaning.None
        )
        {
            return WithTime(parts with { Year = unnamedYear });
        }

        // Weeks count as months and dekads do.
        if (parts.Year >= 0 && _survey.First(column => UndatedTables.NamesWeeks(_block.Name(column))) >= 0)
        {
            return null;
        }

        if (_parts.ByPosition() is { } unnamed)
        {
            return WithTime(unnamed);
        }

        if (parts.Month >= 0)
        {
            // With no column of years, the year is in the title.
            var year = _survey.Holding(RowKey.IsYear, share: 1);
            return WithTime(parts with { Year = year >= 0 && _survey.MeaningOf(year) == Meaning.None ? year : -1 });
        }

        // A column that is called a date and holds none is still the date: its rows are then reported one by one.
        var named = _survey.Named(Meaning.Date);
        return named >= 0 ? new RowKey(Date: named) : null;
    }

    /// <summary>The key of a table whose headings give the rest of each date.</summary>
    public RowKey? ForWideTable(DateParts heading)
    {
        var days = heading.Year is null
            ? -1
            : _survey.Holding(cell => DateText.ParseMonthAndDay(cell) is not null, share: 1);
        if (days >= 0)
        {
            return new RowKey(Date: days) { Style = DateStyle.MonthAndDay };
        }

        var key = _parts.ByName();
        var needsYearAndMonth = heading.Month is null && heading.Year is null && key.Month < 0;
        var date = needsYearAndMonth ? _dates.Find() : -1;
        if (date >= 0)
        {
            return new RowKey(Date: date);
        }

        if (heading.Year is null && key.Year < 0)
        {
            var year = FindYear();
            key = key with { Year = year >= 0 ? year : FindShortYear() };
        }

        if (heading.Month is null && key.Month < 0)
        {
            key = key with { Month = _survey.Holding(RowKey.IsMonth, except: key.Year) };
        }

        return key.Columns.Length > 0 ? key : null;
    }

    /// <summary>The columns that could date the readings as well as the one that was taken.</summary>
    public IEnumerable<int> OtherDates(RowKey key) => key.Date < 0 ? [] : _dates.RivalsOf(key.Date);

    public int FindYear() => _survey.Holding(RowKey.IsYear);

    // Numbers up to 31 alone could be days.
    private int FindShortYear()
    {
        var column = _survey.Holding(cell => CalendarWords.Year(cell) is not null, share: 0.9);
        return column >= 0 && _survey.HoldsAbove(column, 31) ? column : -1;
    }

    // A column of months such as 1990-06 may have its dekads or days beside it.
    private RowKey Complete(RowKey key)
    {
        if (
            !_survey.Mostly(key.Date, cell =>
                (DateText.Parse(cell) ?? DateText.ParseNumeric(cell)) is { Day: null, Dekad: null }
            )
        )
        {
            return key;
        }

        var parts = _parts.ByName();
        return key with { Dekad = parts.Dekad, Day = parts.Day };
    }

    // Six digits are a year and a month wherever they can be. Else they are a day, if the column is called a date.
    private RowKey? SixDigitDates(int found)
    {
        var column = found >= 0 ? found : _survey.Named(Meaning.Date);
        var areSixDigits = column >= 0 && _survey.Mostly(column, cell => DateText.ParseSixDigits(cell) is not null);
        if (
            !areSixDigits
            || _survey.Mostly(column, cell => DateText.ParseNumeric(cell)?.ToDateTime() is { Year: >= 1800 and < 2100 })
        )
        {
            return null;
        }

        return new RowKey(Date: column) { Style = DateStyle.SixDigits };
    }

    private RowKey WithTime(RowKey key)
    {
        var isInUtc =
            key.Date >= 0
            && Words.Of(_block.Name(key.Date)).Exists(word => word is "utc" or "gmt")
            && !_block.Name(key.Date).AsSpan().ContainsAny('+', '-');
        key = key with { Zone = _survey.Named(Meaning.Zone, _ => true), IsInUtc = isInUtc };
        var time = _survey.Holding(cell => cell.Contains(':') && TimeText.Parse(cell) is not null);
        if (time >= 0 && (key.Date < 0 || time == key.Date + 1 || _survey.MeaningOf(time).Has(Meaning.Time)))
        {
            return key with { Time = time };
        }

        var hours = _survey.First(column =>
            IsHourHeading(column)
            && !key.Columns.Contains(column)
            && _survey.Mostly(column, cell => TimeText.ParseNumber(cell, hasMinutes: true) is not null, share: 1)
        );
        // An hour that never changes only says when a day's value was logged.
        var isByDay = (key.Date >= 0 || key.Day >= 0) && hours >= 0 && _survey.DistinctCells(hours) > 1;
        return isByDay
            ? key with
            {
                Time = hours,
                Clock = _survey.HoldsAbove(hours, 24) ? ClockStyle.HoursAndMinutes : ClockStyle.Hours,
            }
            : key;
    }

    private bool IsHourHeading(int column) =>
        Words.Key(_block.Name(column))
            is "hour"
                or "hr"
                or "hh"
                or "hhmm"
                or "hourmin"
                or "time"
                or "hora"
                or "heure"
                or "stunde";
}
