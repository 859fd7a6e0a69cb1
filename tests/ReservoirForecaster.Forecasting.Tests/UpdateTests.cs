using CsCheck;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using static ReservoirForecaster.Forecasting.Tests.Basins;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class UpdateTests
{
    private static readonly SnowBasin Basin = new(years: 30, seed: 4);
    private static readonly Period May = Month(2019, 5);
    private static readonly KnownInputs Whole = WithDays(_ => true);
    private static readonly Model Model = Whole.Before(Month(2005, 1)).Select(Default).Model;

    [Fact]
    public void Each_later_day_cuts_the_error_and_the_bands_stay_honest()
    {
        int[] days = [5, 15, 25];
        var issued = Whole.Hindcasts().Scores();
        var updates = Array.ConvertAll(days, day =>
            ((Whole.Backtest(Default) with { Day = day }).Periods(Month(2005, 1)).Value ?? []).Scores()
        );

        Assert.InRange(updates[0].Crps / issued.Crps, 0.3, 1);
        Assert.InRange(updates[1].Crps / updates[0].Crps, 0.1, 0.7);
        Assert.InRange(updates[2].Crps / updates[1].Crps, 0.01, 0.4);
        Assert.All(updates, scores => Assert.InRange(scores.Coverage80, 0.7, 0.9));
    }

    [Fact]
    public void On_the_last_day_the_band_has_closed_on_the_mean_of_the_days() =>
        Assert.All(Updated(Whole, day: 31).Next.Numbers(), number => Assert.Equal(MeanOf(May), number, 1e-6));

    [Fact]
    public void Before_any_reading_of_the_period_there_is_no_update() =>
        Assert.Null(Outlook.Updated(Model, Whole.Before(May), AprilToJuly));

    [Fact]
    public void A_feed_that_lags_gives_the_update_of_its_last_day()
    {
        var lagging = Updated(WithDays(date => date <= new DateOnly(2019, 5, 8)), day: 25);

        Assert.Equal(new DateOnly(2019, 5, 8), lagging.Known.AsOf);
        Assert.Equal(Updated(Whole, day: 8).Next.Numbers(), lagging.Next.Numbers());
    }

    [Fact]
    public void Missing_days_are_filled_from_their_neighbours_and_widen_the_band()
    {
        var complete = Updated(Whole, day: 28).Next;
        var gappy = Updated(WithDays(date => date is not { Year: 2019, Month: 5, Day: >= 10 and <= 14 }), day: 28).Next;

        Close.Relative(complete.Mean, gappy.Mean, 0.03);
        Assert.True(Width(gappy) > Width(complete));
    }

    [Fact]
    public void A_period_that_is_over_but_incomplete_stays_the_running_one_while_the_next_gathers_days()
    {
        var known = WithDays(date => date is not { Year: 2019, Month: 5, Day: >= 10 and <= 19 })
            .During(May, new DateOnly(2019, 6, 25));

        var updates = Update.Of(Outlook.Updated(Model, known, AprilToJuly));

        Assert.Equal([21, 25, null], updates.Select(update => update.DaysObserved));
        Close.Relative(MeanOf(May), updates[0].Forecast.Mean, 0.1);
        Close.Relative(MeanOf(May + 1), updates[1].Forecast.Mean, 0.05);
        Assert.True(Width(updates[0].Forecast) > 0);
    }

    [Fact]
    public void With_no_daily_history_a_fallback_goes_by_its_own_name_and_still_closes_in()
    {
        var update = Updated(WithDays(date => date >= May.Start), day: 27).Next;

        Assert.Equal("daily-persistence", update.Model);
        Close.Relative(MeanOf(May), update.Mean, 0.05);
    }

    [Fact]
    public void Days_that_are_volumes_give_the_same_update_as_their_rates()
    {
        var months = InflowSeries.Of(
            [
                .. Basin.Months.Select(month => new DatedValue(
                    month.Start,
                    month.Flow * Period.Containing(month.Start, Step.Monthly).Days
                )),
            ],
            Step.Monthly
        );
        var volumes = new KnownInputs(
            Whole.AsOf,
            months,
            new DailyRecord(Whole.Days.Readings.ToArray(), areRates: false)
        );

        Close.Relative(31 * Updated(Whole, day: 12).Next.Mean, Updated(volumes, day: 12).Next.Mean, 1e-9);
    }

    [Fact]
    public void The_updated_season_holds_the_days_so_far_and_adds_up_from_its_periods()
    {
        var outlook = Updated(WithDays(_ => true, Basin.Snow(), Basin.Rain()), day: 10);
        var come =
            0.0864
            * Basin
                .Days.Where(day => day.Date >= new DateOnly(2019, 4, 1) && day.Date <= new DateOnly(2019, 5, 10))
                .Sum(day => day.Flow);
        var sum =
            0.0864 * (30 * MeanOf(May - 1) + outlook.Periods.Take(3).Sum(period => period.Mean * period.Window.Days));

        Assert.NotNull(outlook.Season);
        Close.Relative(come, outlook.Season.ToDate, 1e-9);
        Close.Relative(sum, outlook.Season.Forecast.Mean, 1e-6);
    }

    [Fact]
    public void Snow_that_falls_inside_the_period_raises_the_season_with_no_daily_flows()
    {
        var march = Month(2019, 3);
        var storm = Basin.Station(PredictorKind.Snow, day => day.Snow + (day.Date >= march.Start.AddDays(9) ? 150 : 0));

        Assert.True(SeasonOn(storm) > 1.05 * SeasonOn(Basin.Snow()));

        double? SeasonOn(Predictor snow) =>
            Outlook.Updated(Model, Basin.Known(snow).DaysInto(march, 20), AprilToJuly)?.Season?.Forecast.Mean;
    }

    [Fact]
    public void No_later_reading_changes_an_update() =>
        Seeded.Check(Gen.Select(Gen.Int[1, 12], Gen.Int[1, 28]), 12, sample =>
        {
            var (month, day) = sample;
            var asOf = new DateOnly(2018, month, day);

            Assert.Equal(UpdateWith(futureFactor: 1), UpdateWith(futureFactor: 2));

            double[] UpdateWith(double futureFactor)
            {
                var days = new DailyRecord(
                    Basin.Days.Select(past => new DatedValue(past.Date, Changed(past.Date, past.Flow))).ToArray(),
                    areRates: true
                );
                var months = InflowSeries.Of([.. days.ToPeriods(Month(2020, 1))], Step.Monthly);
                var known = new KnownInputs(
                    Whole.AsOf,
                    months,
                    days,
                    [Basin.Station(PredictorKind.Snow, past => Changed(past.Date, past.Snow))]
                );
                return
                [
                    .. Update
                        .Of(Outlook.Updated(Model, known.DaysInto(Month(2018, month), day), AprilToJuly))
                        .SelectMany(update => update.Forecast.Numbers()),
                ];

                double Changed(DateOnly date, double value) => date > asOf ? futureFactor * value : value;
            }
        });

    private static KnownInputs WithDays(Func<DateOnly, bool> hasReading, params Predictor[] predictors)
    {
        var months = Basin.Known().Inflows;
        DatedValue[] days =
        [
            .. Basin.Days.Where(day => hasReading(day.Date)).Select(day => new DatedValue(day.Date, day.Flow)),
        ];
        return new KnownInputs(months.Last.End, months, new DailyRecord(days, areRates: true), predictors);
    }

    private static Outlook Updated(KnownInputs known, int day) =>
        Outlook.Updated(Model, known.DaysInto(May, day), AprilToJuly)
        ?? throw new InvalidOperationException("There is no update.");

    private static double MeanOf(Period month) => Basin.Months.Single(past => past.Start == month.Start).Flow;

    private static double Width(Forecast forecast) => forecast.Levels.Exceed10 - forecast.Levels.Exceed90;
}
