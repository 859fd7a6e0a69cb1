using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scoring;
using static ReservoirForecaster.Forecasting.Tests.Rivers;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class DailyTailTests
{
    private static readonly DateOnly First = new(1980, 1, 1);
    private static readonly Period Now = Period.Containing(new DateOnly(2010, 1, 1), Step.Monthly);

    private static readonly DatedValue[] Days =
    [
        .. Simulate
            .Arma(Now.Start.DayNumber - First.DayNumber, seed: 1, [0.97])
            .Select((z, day) => new DatedValue(First.AddDays(day), 100 * Math.Exp(0.1 * z))),
    ];

    [Fact]
    public void The_last_days_of_a_period_improve_the_next_ones_forecast()
    {
        var series = Of(Days);

        Assert.Equal("PAR+daily", series.ForecastNext(Rules("default")).Model);
        Assert.InRange(Crps(series) / Crps(KnownInputs.Of(series.Inflows)), 0.5, 0.9);

        static double Crps(KnownInputs record) =>
            SkillScores.Of(record.Backtest(Rules("default")).Periods(Now - 120).Value ?? [])?.Crps ?? double.NaN;
    }

    [Fact]
    public void Without_its_tail_a_period_is_forecast_by_the_fallback_under_that_name()
    {
        var model = Model.FromJson(Of(Days).Select(Rules("default")).Model.ToJson());
        var plain = Of(Days).Select(Rules("default", "PAR")).Model;

        Assert.Equal("PAR+daily", model.ForecastNext(Of(Days[..^2])).Model);
        Assert.Equal(plain.ForecastNext(Of(Days[..^3])), model.ForecastNext(Of(Days[..^3])));
    }

    [Fact]
    public void A_feed_that_has_stopped_still_gets_a_forecast()
    {
        var whole = Of(Days);
        var stopped = new KnownInputs(
            whole.AsOf,
            whole.Inflows,
            new DailyRecord(Days.AsMemory(..^400), areRates: true)
        );

        Assert.Equal("PAR", stopped.ForecastNext(Rules("default")).Model);
    }

    [Fact]
    public void A_spike_on_the_last_day_is_tamed()
    {
        var whole = Of(Days);
        var model = whole.Select(Rules("default")).Model;
        DatedValue[] withSpike = [.. Days[..^1], Days[^1] with { Value = 50_000 }];
        var spiked = new KnownInputs(whole.AsOf, whole.Inflows, new DailyRecord(withSpike, areRates: true));

        Assert.InRange(model.ForecastNext(spiked).Mean / whole.Inflows.Values[^1], 1, 2);
    }

    [Fact]
    public void Days_after_a_period_never_change_its_forecast()
    {
        var cut = (Now - 20).Start;
        var changed = Array.ConvertAll(Days, day => day.Date >= cut ? day with { Value = day.Value * 3 } : day);

        Assert.Equal(UpToCut(Days), UpToCut(changed));

        static List<Forecast> UpToCut(DatedValue[] days) =>
            (Of(days).Backtest(Rules("default")) with { Refit = RefitPolicy.Yearly })
                .Periods(Now - 40)
                .Value?.ConvertAll(hindcast => hindcast.Forecast)[..21]
            ?? throw new InvalidOperationException();
    }

    private static KnownInputs Of(DatedValue[] days)
    {
        var daily = new DailyRecord(days, areRates: true);
        return new KnownInputs(Now.Start, InflowSeries.Of([.. daily.ToPeriods(Now)], Step.Monthly), daily);
    }
}
