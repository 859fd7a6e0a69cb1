using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class StationTests
{
    private static readonly DateOnly First = new(2019, 1, 1);

    [Fact]
    public void A_running_total_that_drops_out_and_comes_back_brings_no_rain()
    {
        double[] totals = [6.8, 6.9, 7, 0, 0, 7.1, 7.3];

        var total = Predictor.Of(
            "gauge",
            PredictorKind.PrecipitationToDate,
            [.. totals.Select((value, day) => new DatedValue(First.AddDays(day), value))]
        );

        Assert.Equal(0.3, total.Measurements.ToArray().Sum(measurement => measurement.Value), 1e-9);
    }

    [Fact]
    public void A_quarters_total_dated_its_first_day_is_not_known_inside_the_quarter()
    {
        var quarters = Predictor.Of(
            "gauge",
            PredictorKind.Precipitation,
            [.. Enumerable.Range(0, 4).Select(quarter => new DatedValue(First.AddMonths(3 * quarter), 90))]
        );

        Assert.True(quarters.FirstDay >= new DateOnly(2019, 9, 30));
    }

    [Fact]
    public void A_weeks_total_is_spread_over_its_days()
    {
        var weeks = Predictor.Of(
            "gauge",
            PredictorKind.Precipitation,
            [.. Enumerable.Range(0, 3).Select(week => new DatedValue(First.AddDays(7 * week), 14))]
        );

        Assert.Equal(new Measurement(new DateOnly(2019, 1, 21), 7, 2), Assert.Single(weeks.Measurements.ToArray()));
    }

    [Fact]
    public void A_pillow_that_freezes_for_the_winter_is_refused_and_a_dry_summer_is_not()
    {
        var basin = new SnowBasin(years: 10, seed: 1);

        var frozen = basin.Station(PredictorKind.Snow, day =>
            day.Date is { Year: 2019, Month: <= 2 } ? 55.5 : day.Snow
        );
        var drought = basin.Station(PredictorKind.Precipitation, day =>
            day.Date is { Year: 2019, Month: >= 6 and <= 9 } ? 0 : day.Precipitation
        );

        var endOfFebruary = new DateOnly(2019, 2, 28);
        Assert.Contains(frozen.Suspects, suspect => suspect.First <= endOfFebruary && endOfFebruary <= suspect.Last);
        Assert.Empty(drought.Suspects);
    }

    [Fact]
    public void A_lone_day_in_a_long_outage_hides_none_of_the_days_that_follow()
    {
        int[] days = [.. Enumerable.Range(0, 100), 300, .. Enumerable.Range(500, 60)];

        var gauge = Predictor.Of(
            "gauge",
            PredictorKind.Precipitation,
            [.. days.Select(day => new DatedValue(First.AddDays(day), 2))]
        );

        // The first two days of a run only show its spacing.
        Assert.Equal(
            Enumerable.Range(502, 58).Select(day => new Measurement(First.AddDays(day), 1, 2)),
            gauge.Measurements.ToArray().Where(measurement => measurement.KnownOn >= First.AddDays(500))
        );
    }
}
