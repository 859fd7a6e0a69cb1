using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Stages;
using static ReservoirForecaster.Forecasting.Tests.Basins;

namespace ReservoirForecaster.Forecasting.Tests.Stages;

public sealed class NewsStageTests
{
    private static readonly KnownInputs Known = StageRun.Basin.Known(StageRun.Basin.Snow(), StageRun.Basin.Rain());

    [Fact]
    public void Weather_inside_a_month_corrects_its_forecast_where_there_are_no_daily_flows() =>
        Assert.InRange(
            StageRun.ErrorRatio(NewsStage.Apply, month: 9, year => Known.DaysInto(Month(year, 9), 25)),
            0,
            0.9
        );

    [Fact]
    public void It_leaves_a_period_that_daily_flows_have_estimated() =>
        StageRun.Of(NewsStage.Apply, Known.WithDaysOf(StageRun.Basin).DaysInto(Month(2019, 9), 25)).SaidNothing();

    [Fact]
    public void Snow_that_is_fresher_than_the_flows_does_not_spoil_the_season()
    {
        var observed = Known.Inflows;

        Assert.InRange(ErrorWithSnowUntil(day: 25) / ErrorWithSnowUntil(day: 0), 0.3, 1.05);

        double ErrorWithSnowUntil(int day) =>
            Enumerable
                .Range(2005, 15)
                .Average(year =>
                {
                    var season = Outlook
                        .Newest(StageRun.Model, Known.DaysInto(Month(year, 5), day), AprilToJuly)
                        .Season;
                    Assert.NotNull(season);
                    var came = season
                        .Forecast.Window.Periods(Step.Monthly)
                        .Sum(month => 0.0864 * month.Days * observed[month]);
                    return Math.Abs(season.Forecast.Mean - came);
                });
    }
}
