using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Stages;
using static ReservoirForecaster.Forecasting.Tests.Basins;

namespace ReservoirForecaster.Forecasting.Tests.Stages;

public sealed class DaysStageTests
{
    private static readonly KnownInputs Known = StageRun.Basin.Known().WithDaysOf(StageRun.Basin);

    [Fact]
    public void Twenty_days_of_a_month_take_much_of_its_error_away() =>
        Assert.InRange(
            StageRun.ErrorRatio(DaysStage.Apply, month: 5, year => Known.DaysInto(Month(year, 5), 20)),
            0,
            0.6
        );

    [Fact]
    public void Days_that_stopped_before_the_period_and_over_a_week_ago_say_nothing()
    {
        var may = Month(2019, 5);
        var stopped = new KnownInputs(may.Start.AddDays(9), Known.Before(may).Inflows, Known.Before(may).Days);

        StageRun.Of(DaysStage.Apply, stopped).SaidNothing();
    }

    [Fact]
    public void Snow_that_was_last_read_before_the_month_began_still_counts_after_25_days_of_flows()
    {
        Assert.InRange(ErrorOfJune(StageRun.Basin.Snow()) / ErrorOfJune(), 0, 0.7);

        static double ErrorOfJune(params Predictor[] predictors) =>
            Enumerable
                .Range(2005, 15)
                .Average(year =>
                {
                    var may = Month(year, 5);
                    var flows = Known.DaysInto(may, 25);
                    var untilApril = predictors.Select(predictor => predictor.Until(may.Start.AddDays(-1)));
                    var run = StageRun.Of(
                        DaysStage.Apply,
                        new KnownInputs(flows.AsOf, flows.Inflows, flows.Days, untilApril)
                    );
                    return Math.Abs(run.After[may + 1].Mean - Known.Inflows[may + 1]);
                });
    }
}
