using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class KnownInputsTests
{
    private static readonly Period January = Period.Containing(new DateOnly(2024, 1, 1), Step.Monthly);

    [Theory]
    [InlineData(1, 30, 0)]
    [InlineData(1, 31, 1)]
    [InlineData(2, 28, 1)]
    [InlineData(2, 29, 2)]
    public void A_period_is_known_once_its_last_day_has_ended(int month, int day, int periods) =>
        Assert.Equal(periods, KnownOn(new DateOnly(2024, month, day)).Inflows.Length);

    [Fact]
    public void Days_after_the_date_are_not_there_to_be_read()
    {
        var known = KnownOn(new DateOnly(2024, 1, 30));

        // The last three days of January are numbered 28, 29 and 30 from zero.
        Assert.Equal(28.5, known.Days.Tail(January, 3));
    }

    [Fact]
    public void Going_back_to_a_periods_eve_drops_its_days_and_its_value()
    {
        var known = KnownOn(new DateOnly(2024, 3, 31)).Before(January + 1);

        Assert.Equal(January.End, known.AsOf);
        Assert.Equal(January, known.Inflows.Last);
        Assert.Equal(double.NaN, known.Days.Tail(January + 1, 29));
    }

    [Fact]
    public void Asking_for_a_later_period_shows_nothing_more()
    {
        var known = KnownOn(January.End).Before(January + 2);

        Assert.Equal(January.End, known.AsOf);
    }

    private static KnownInputs KnownOn(DateOnly date)
    {
        var days = Enumerable.Range(0, 91).Select(day => new DatedValue(January.Start.AddDays(day), day)).ToArray();
        return new KnownInputs(date, new InflowSeries(January, [15, 45, 75]), new DailyRecord(days, areRates: true));
    }
}
