using System.Globalization;

namespace ReservoirForecaster.Forecasting.Calendar;

/// <summary>A calendar month or a dekad. It has no time zone.</summary>
internal readonly record struct Period
{
    // Periods since the start of year 0.
    private readonly int _ordinal;

    private Period(Step step, int ordinal)
    {
        Step = step;
        _ordinal = ordinal;
    }

    public Step Step { get; }

    /// <summary>The place in the calendar year, from 0.</summary>
    public int Season => Step == Step.Monthly ? _ordinal % 12 : _ordinal % 36;

    public DateOnly Start
    {
        get
        {
            var (months, dekad) = Step == Step.Monthly ? (_ordinal, 0) : Math.DivRem(_ordinal, 3);
            var (year, month) = Math.DivRem(months, 12);
            return new DateOnly(year, month + 1, dekad * 10 + 1);
        }
    }

    /// <summary>The last day.</summary>
    public DateOnly End => (this + 1).Start.AddDays(-1);

    public int Days => (this + 1).Start.DayNumber - Start.DayNumber;

    public Window Window => new(Start, End);

    /// <summary>The same in every year: "Jun", or "Jun II" for its second dekad.</summary>
    public string SeasonName => Step == Step.Monthly ? MonthName : $"{MonthName} {new string('I', Season % 3 + 1)}";

    private string MonthName => Start.ToString("MMM", CultureInfo.InvariantCulture);

    public static Period operator +(Period period, int count) => new(period.Step, period._ordinal + count);

    public static Period operator -(Period period, int count) => period + -count;

    public static bool operator <(Period left, Period right) => left - right < 0;

    public static bool operator >(Period left, Period right) => left - right > 0;

    public static bool operator <=(Period left, Period right) => left - right <= 0;

    public static bool operator >=(Period left, Period right) => left - right >= 0;

    public static int operator -(Period later, Period earlier)
    {
        if (later.Step != earlier.Step)
        {
            throw new ArgumentException("Months and dekads cannot be counted together.", nameof(earlier));
        }

        return later._ordinal - earlier._ordinal;
    }

    public static Period Containing(DateOnly date, Step step)
    {
        var (year, month, day) = date;
        var months = year * 12 + month - 1;
        return new Period(step, step == Step.Monthly ? months : months * 3 + Math.Min((day - 1) / 10, 2));
    }

    /// <summary>The period that is under way at an instant. Every earlier one is over.</summary>
    public static Period At(DateTimeOffset instant, Zone zone, Step step) => Containing(zone.DateAt(instant), step);

    /// <summary>The first period of the water year that holds this one.</summary>
    public Period StartOfWaterYear(int firstMonth)
    {
        var firstSeason = (firstMonth - 1) * Step.PerMonth;
        return this - (Season - firstSeason + Step.PerYear) % Step.PerYear;
    }

    /// <summary>The first instant at which this period is over.</summary>
    public DateTimeOffset OverAt(Zone zone)
    {
        // Some zones change their clocks at midnight, which then comes twice or not at all. So walk up to it.
        var midnight = new DateTimeOffset((this + 1).Start, TimeOnly.MinValue, TimeSpan.Zero);
        var instant = midnight - zone.Show(midnight).Offset - TimeSpan.FromHours(2);
        while (At(instant, zone, Step) == this)
        {
            instant += TimeSpan.FromMinutes(15);
        }

        return instant;
    }

    /// <inheritdoc cref="Window.ToString"/>
    public override string ToString() => Window.ToString();
}
