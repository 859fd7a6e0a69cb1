using System.Globalization;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Units;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class CalendarTests
{
    [Fact]
    public void The_31st_of_january_is_in_the_third_dekad() =>
        Assert.Equal(new DateOnly(2023, 1, 21), Dekad(2023, 1, 31).Start);

    [Fact]
    public void The_dekad_after_21_february_starts_on_1_march() =>
        Assert.Equal(new DateOnly(2023, 3, 1), (Dekad(2023, 2, 21) + 1).Start);

    [Theory]
    [InlineData(false, 1200)]
    [InlineData(true, 3600)]
    public void A_century_of_periods_has_no_gap_or_overlap(bool dekads, int count)
    {
        var step = dekads ? Step.Dekad : Step.Monthly;
        var day = new DateOnly(1950, 1, 1);
        var period = Period.Containing(new DateOnly(1950, 1, 1), step);
        for (var i = 0; i < count; i++, period += 1)
        {
            Assert.Equal(day, period.Start);
            Assert.Equal(i % step.PerYear, period.Season);
            for (; day <= period.End; day = day.AddDays(1))
            {
                Assert.Equal(period, Period.Containing(day, step));
            }
        }

        Assert.Equal(new DateOnly(2050, 1, 1), day);
    }

    [Theory]
    [InlineData("Asia/Kolkata", "2024-06-15", "2024-06-30T18:30:00Z")]
    [InlineData("America/Los_Angeles", "2024-06-15", "2024-07-01T07:00:00Z")]
    [InlineData("America/Asuncion", "2023-09-15", "2023-10-01T04:00:00Z")] // That midnight was skipped.
    [InlineData("America/Havana", "2020-10-15", "2020-11-01T04:00:00Z")] // That midnight came twice.
    public void A_month_is_over_when_its_last_day_ends_in_the_reservoirs_zone(
        string zoneName,
        string day,
        string overAt
    )
    {
        var zone = Zone.Find(zoneName) ?? throw new ArgumentException(zoneName);
        var month = Period.Containing(DateOnly.Parse(day, CultureInfo.InvariantCulture), Step.Monthly);
        var instant = DateTimeOffset.Parse(overAt, CultureInfo.InvariantCulture);

        Assert.Equal(instant, month.OverAt(zone));
        Assert.Equal(month, Period.At(instant.AddSeconds(-1), zone, Step.Monthly));
        Assert.Equal(month + 1, Period.At(instant, zone, Step.Monthly));
    }

    [Fact]
    public void Periods_are_named_as_hydrologists_write_them() =>
        Assert.Equal("11–20 Jun 2027", Dekad(2027, 6, 14).ToString());

    [Theory]
    [InlineData(2023, 69.12)]
    [InlineData(2024, 77.76)]
    public void Volumes_use_the_true_number_of_days(int year, double expected) =>
        Assert.Equal(expected, FlowUnit.Parse("m3/s").Convert(100, FlowUnit.Parse("MCM"), Dekad(year, 2, 21).Days), 9);

    [Theory]
    [InlineData("cusec", "cumec", 0.028316846592)]
    [InlineData("TMC", "hm³", 28.316846592)]
    [InlineData("kaf", "m3", 1_233_481.83754752)]
    [InlineData("m³/s", "ML/day", 86.4)]
    [InlineData("GL/d", "ML", 30_000)]
    public void Units_convert_by_their_definitions(string from, string to, double expected) =>
        Close.Relative(expected, FlowUnit.Parse(from).Convert(1, FlowUnit.Parse(to), days: 30), 1e-12);

    [Fact]
    public void A_length_is_not_a_unit_of_inflow() =>
        Assert.Contains("cfs", Assert.Throws<FormatException>(() => FlowUnit.Parse("ft")).Message);

    private static Period Dekad(int year, int month, int day) =>
        Period.Containing(new DateOnly(year, month, day), Step.Dekad);
}
