using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class DailyRecordTests
{
    private static readonly Period June = Period.Containing(new DateOnly(2024, 6, 1), Step.Monthly);

    [Theory]
    [InlineData(30, true, 15.5)]
    [InlineData(24, true, 12.5)]
    [InlineData(30, false, 465)]
    [InlineData(24, false, 375)]
    public void Rates_are_averaged_and_volumes_scaled_for_missing_days(int days, bool areRates, double expected) =>
        Assert.Equal([new DatedValue(June.Start, expected)], FirstDays(days, areRates).ToPeriods(June + 1));

    [Fact]
    public void Under_four_fifths_of_its_days_a_period_is_a_gap() =>
        Assert.Empty(FirstDays(23, areRates: true).ToPeriods(June + 1));

    [Fact]
    public void A_period_has_no_value_until_it_is_over() => Assert.Empty(FirstDays(30, areRates: true).ToPeriods(June));

    [Theory]
    [InlineData(30, 29)]
    [InlineData(29, 28.5)]
    [InlineData(27, double.NaN)]
    public void The_tail_is_the_mean_of_the_last_days_that_are_there(int days, double expected) =>
        Assert.Equal(expected, FirstDays(days, areRates: true).Tail(June, 3));

    private static DailyRecord FirstDays(int count, bool areRates) =>
        new(
            Enumerable.Range(1, count).Select(day => new DatedValue(new DateOnly(2024, 6, day), day)).ToArray(),
            areRates
        );
}
