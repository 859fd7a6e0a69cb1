using ReservoirForecaster.Reading.Cells;

namespace ReservoirForecaster.Reading.Tables;

/// <summary>Finds years, months and dekads or days that have a column each.</summary>
internal sealed class DatePartsFinder(Block block, ColumnSurvey survey)
{
    /// <summary>Those of the parts that the headings name.</summary>
    public RowKey ByName()
    {
        // Where both are given, the calendar year is the plain one.
        var year = survey.Named(Meaning.Year, IsAnyYear, except: survey.Named(Meaning.WaterYear));
        year = year >= 0 ? year : survey.Named(Meaning.Year, IsAnyYear);

        var month = survey.Named(Meaning.Month, RowKey.IsMonth, except: year);
        month = month >= 0 ? month : survey.Holding(cell => CalendarWords.Label(cell) is not null);

        var dekad = FindDekad(month);
        return new RowKey(Year: year, Month: month, Dekad: dekad, Day: dekad >= 0 ? -1 : FindDay(year, month));

        static bool IsAnyYear(ReadOnlySpan<char> cell) => CalendarWords.Year(cell) is not null;
    }

    /// <summary>Unnamed parts in neighbouring columns, in either direction, known by how high they count.</summary>
    public RowKey? ByPosition()
    {
        var year = survey.Holding(RowKey.IsYear);
        var rows = block.Sample(400);
        if (year < 0 || rows.DistinctBy(row => row.Text(year)).Count() == rows.Count)
        {
            return null;
        }

        // The last column holds the flows, however much they look like days.
        return Beside(year + 1, year + 2, mayUseSecond: rows.TrueForAll(row => row.Count > year + 3))
            ?? Beside(year - 1, year - 2, mayUseSecond: true);

        RowKey? Beside(int first, int second, bool mayUseSecond) =>
            (Greatest(first), mayUseSecond ? Greatest(second) : null) switch
            {
                ({ } and <= 12, > 12 and <= 31) => new(Year: year, Month: first, Day: second),
                ({ } and > 12 and <= 31, <= 12) => new(Year: year, Month: second, Day: first),
                ({ } and <= 12, 3) => new(Year: year, Month: first, Dekad: second),
                (12, _) => new(Year: year, Month: first),
                (36, _) => new(Year: year, Dekad: first),
                (365 or 366, _) => new(Year: year, Day: first),
                _ => null,
            };

        int? Greatest(int column)
        {
            var counts = rows.FindAll(row => RowKey.IsYear(row[year]))
                .ConvertAll(row => CalendarWords.Month(row[column]));
            return counts.TrueForAll(count => count > 0) ? counts.Max() : null;
        }
    }

    private int FindDekad(int month)
    {
        var named = survey.Named(Meaning.Dekad, cell => RowKey.ReadDekad(cell) is >= 1 and <= 36, except: month);
        if (named >= 0 || month < 0)
        {
            return named;
        }

        // Under "Period", 1 to 3 are dekads. Under "Day" they are days, unless written as 1-10 or II.
        var namesDays = survey.First(column => survey.MeaningOf(column) == Meaning.Day) >= 0;
        var takesNumbers = survey.Named(Meaning.Date, _ => true) >= 0 && !namesDays;
        return survey.Named(Meaning.Date | Meaning.Day, IsDekad, except: month, share: 0.9);

        bool IsDekad(ReadOnlySpan<char> cell) =>
            RowKey.ReadDekad(cell) is >= 1 and <= 3 && (takesNumbers || CalendarWords.Integer(cell) is null);
    }

    private int FindDay(int year, int month)
    {
        var day =
            month >= 0
                ? survey.Named(
                    Meaning.Day | Meaning.Date,
                    cell => CalendarWords.Integer(cell) is >= 1 and <= 31,
                    except: year
                )
                : survey.Named(
                    Meaning.Day | Meaning.DayOfYear,
                    cell => CalendarWords.Integer(cell) is >= 1 and <= 366,
                    except: year
                );
        if (day < 0)
        {
            return -1;
        }

        var monthMayBeUnrecognised =
            month < 0
            && survey.Columns.Count > 3
            && !survey.MeaningOf(day).Has(Meaning.DayOfYear)
            && !survey.HoldsAbove(day, 31);
        var givesMonthLengths =
            survey.Sample.Count > 4
            && survey.Mostly(day, cell => CalendarWords.Integer(cell) is >= 28 and <= 31, share: 0.99);
        var countsDays = Words.Of(block.Name(day)) is [_, _, ..] words && words.Contains("days");
        return monthMayBeUnrecognised || givesMonthLengths || countsDays ? -1 : day;
    }
}
