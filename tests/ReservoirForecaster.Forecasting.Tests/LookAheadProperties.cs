using CsCheck;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using static ReservoirForecaster.Forecasting.Tests.Basins;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class LookAheadProperties
{
    private static readonly SnowBasin Basin = new(years: 24, seed: 2);

    [Fact]
    public void Nothing_that_happens_from_a_periods_first_day_on_changes_what_was_forecast_for_it() =>
        Seeded.Check(Gen.Select(Gen.Int[2012, 2019], Gen.Int[1, 12], Gen.OneOf(1, 15, 28)), 20, sample =>
        {
            var (year, month, totalsDatedOn) = sample;
            var period = Month(year, month);

            var truth = Backtested(Inputs(period, futureFactor: 1, totalsDatedOn), period);
            var otherFuture = Backtested(Inputs(period, futureFactor: 1.7, totalsDatedOn), period);

            Assert.Equal(truth, otherFuture);
        });

    [Fact]
    public void A_monthly_total_dated_the_first_is_known_when_its_month_ends_and_counts_from_then()
    {
        var totals = MonthlyRain(Month(2020, 1), futureFactor: 1, datedOn: 1);

        Assert.Equal(new DateOnly(2019, 4, 30), totals.Until(new DateOnly(2019, 5, 30)).Measurements[^1].KnownOn);
        Assert.Equal(new DateOnly(2019, 5, 31), totals.Until(new DateOnly(2019, 5, 31)).Measurements[^1].KnownOn);
        Assert.NotEqual(
            Backtested(Basin.Known(totals), Month(2019, 3)),
            Backtested(Basin.Known(MonthlyRain(Month(2019, 2), futureFactor: 1.7, datedOn: 1)), Month(2019, 3))
        );
    }

    private static double[] Backtested(KnownInputs known, Period period)
    {
        var oneStep = known.Backtest(Default).Periods(period - 6).Value ?? [];
        var season = Assert.Single(known.Backtest(Default).Seasons(period, count: 1).Value ?? []);
        return [.. oneStep[6].Forecast.Numbers(), .. season.Forecast.Numbers()];
    }

    private static KnownInputs Inputs(Period future, double futureFactor, int totalsDatedOn)
    {
        DatedValue[] flows = [.. Basin.Days.Select(day => new DatedValue(day.Date, Changed(day.Date, day.Flow)))];
        var days = new DailyRecord(flows, areRates: true);
        var months = InflowSeries.Of([.. days.ToPeriods(Month(2020, 1))], Step.Monthly);
        Predictor[] predictors =
        [
            Basin.Station(PredictorKind.Snow, day => Changed(day.Date, day.Snow)),
            Basin.Station(PredictorKind.Temperature, day => Changed(day.Date, day.Temperature)),
            MonthlyRain(future, futureFactor, totalsDatedOn),
        ];
        return new KnownInputs(months.Last.End, months, days, predictors);

        double Changed(DateOnly date, double value) => date < future.Start ? value : futureFactor * value;
    }

    private static Predictor MonthlyRain(Period future, double futureFactor, int datedOn)
    {
        var totals = Basin.Days.GroupBy(
            day => day.Date.AddDays(datedOn - day.Date.Day),
            (date, days) =>
                new DatedValue(date, days.Sum(day => day.Precipitation) * (date < future.Start ? 1 : futureFactor))
        );
        return Predictor.Of("rain", PredictorKind.Precipitation, [.. totals]);
    }
}
