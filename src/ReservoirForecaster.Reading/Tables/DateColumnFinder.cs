using ReservoirForecaster.Reading.Cells;

namespace ReservoirForecaster.Reading.Tables;

/// <summary>Finds the column that holds each row's whole date.</summary>
internal sealed class DateColumnFinder(ColumnSurvey survey, bool isHeaderSure)
{
    private const double ClearlyMore = 1.2;

    /// <summary>−1 where there is none.</summary>
    public int Find()
    {
        var written = FindWrittenOut();
        if (written >= 0)
        {
            return written;
        }

        const Meaning Dating = Meaning.Date | Meaning.Time | Meaning.Month | Meaning.Day;
        var named = survey.Named(Dating, cell => DateText.ParseNumeric(cell)?.ToDateTime() is not null);
        return named >= 0 ? named : survey.First(HoldsUnnamedCompactDates);
    }

    /// <summary>Other columns that give the rows other days, unless they say when a row was entered.</summary>
    public IEnumerable<int> RivalsOf(int date) =>
        survey.Columns.Where(column =>
            column != date
            && survey.MeaningOf(column).Has(Meaning.Date)
            && !survey.MeaningOf(column).Has(Meaning.Audit)
            && survey.Mostly(column, IsDate)
            && survey.DistinctCells(column) > 1
            && survey.Sample.Exists(row => DayIn(row[column]) != DayIn(row[date]))
        );

    private static DateTime? DayIn(ReadOnlySpan<char> cell) => DateText.Parse(cell)?.ToDateTime()?.Date;

    private static bool IsDate(ReadOnlySpan<char> cell) => DateText.Parse(cell) is not null;

    private static bool IsCompactDate(ReadOnlySpan<char> cell) =>
        cell.Length >= 6
        && !cell.ContainsAnyExceptInRange('0', '9')
        && DateText.ParseNumeric(cell)?.ToDateTime() is { Year: >= 1800 and < 2100 };

    // Of several columns of dates, some say when a row was entered. Where no heading tells, the readings' changes most.
    private int FindWrittenOut()
    {
        var best = -1;
        var mostDistinct = 0;
        var dated = survey.Columns.Where(column =>
            HoldsDates(column) && !HoldsWaterYears(column) && !HoldsDekadLabels(column)
        );
        var ofTheReadings = dated.Where(column => !survey.MeaningOf(column).Has(Meaning.Audit)).ToList();
        foreach (var column in ofTheReadings.Count > 0 ? ofTheReadings : dated)
        {
            var distinct = survey.DistinctCells(column);
            if (distinct > mostDistinct * ClearlyMore)
            {
                best = column;
                mostDistinct = distinct;
            }
        }

        return best;
    }

    // Metadata may outnumber the rows of a short file, but comes before them.
    private bool HoldsDates(int column)
    {
        if (survey.Mostly(column, IsDate))
        {
            return true;
        }

        var endsInDates =
            survey.Sample is [_, .., var lastButOne, var last] && IsDate(lastButOne[column]) && IsDate(last[column]);
        return endsInDates && survey.Mostly(column, IsDate, share: 0.1, ignoresBlanks: true);
    }

    // 2010-11 may be a month or a water year.
    private bool HoldsWaterYears(int column) =>
        survey.Mostly(column, cell => cell.Length < 10 && CalendarWords.Year(cell) is { SpansTwoYears: true })
        && (survey.Sample.Count > 2 || survey.MeaningOf(column).Has(Meaning.Year));

    // Beside a column of years, Jun-01 is a dekad and not June 2001.
    private bool HoldsDekadLabels(int column) =>
        survey.Mostly(column, cell => cell.Length is 5 or 6 && CalendarWords.Label(cell) is not null)
        && survey.Named(Meaning.Year, RowKey.IsYear) >= 0;

    private bool HoldsUnnamedCompactDates(int column) =>
        (survey.MeaningOf(column) == Meaning.None || !isHeaderSure)
        && survey.DistinctCells(column) > 1
        && survey.Mostly(column, IsCompactDate, share: 0.9);
}
