using System.Globalization;

namespace ReservoirForecaster.Forecasting.Calendar;

/// <summary>The same run of whole periods in every year, such as April to July. It may cross New Year.</summary>
internal sealed record SupplySeason
{
    public const string Expected = "the first and the last day of whole months or dekads, such as 04-01..07-31";

    // A leap year, so that a season may end on either of February's last days.
    private const int AnyYear = 2000;

    // The first and the last dekad, in that year.
    private readonly Period _first;
    private readonly Period _last;

    private SupplySeason(Period first, Period last)
    {
        _first = first;
        _last = last;
    }

    /// <summary>Null where the text is not two dates, or they do not start and end a dekad.</summary>
    public static SupplySeason? Find(string text)
    {
        if (
            text.Trim().Split("..") is not [var from, var to]
            || DayOf(from) is not { } start
            || DayOf(to) is not { } end
        )
        {
            return null;
        }

        var first = Period.Containing(start, Step.Dekad);
        var last = Period.Containing(end, Step.Dekad);
        var endsADekad = end == last.End || end is { Month: 2, Day: 28 };
        return start == first.Start && endsADekad ? new SupplySeason(first, last) : null;
    }

    /// <summary>Why it does not suit a step, or null.</summary>
    public string? Fault(Step step)
    {
        var isWholeMonths = _first.Start.Day == 1 && _last.Start.Day == 21;
        return step == Step.Dekad || isWholeMonths
            ? null
            : $"The season {this} is not whole months. Start it on a 1st, and end it on a month's last day.";
    }

    /// <summary>The season that holds a period, or else the next one to come.</summary>
    public (Period First, Period Last) NextFrom(Period period)
    {
        var step = period.Step;
        var firstSeason = Period.Containing(_first.Start, step).Season;
        var lastSeason = Period.Containing(_last.Start, step).Season;
        var last = period + Forward(period.Season, lastSeason);
        return (last - Forward(firstSeason, lastSeason), last);

        int Forward(int from, int to) => (to - from + step.PerYear) % step.PerYear;
    }

    /// <summary>As it is given and stored: 04-01..07-31.</summary>
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{_first.Start:MM-dd}..{_last.End:MM-dd}");

    private static DateOnly? DayOf(string text) =>
        DateOnly.TryParseExact(
            $"{AnyYear}-{text}",
            "yyyy-MM-dd",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day
        )
            ? day
            : null;
}
