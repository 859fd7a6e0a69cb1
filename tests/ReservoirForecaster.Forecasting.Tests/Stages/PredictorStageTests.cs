using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Stages;
using static ReservoirForecaster.Forecasting.Tests.Basins;

namespace ReservoirForecaster.Forecasting.Tests.Stages;

public sealed class PredictorStageTests
{
    private static readonly KnownInputs Known = StageRun.Basin.Known(StageRun.Basin.Snow());

    [Fact]
    public void The_snow_of_March_cuts_the_error_of_May() =>
        Assert.InRange(
            StageRun.ErrorRatio(PredictorStage.Apply, month: 5, year => Known.Before(Month(year, 3))),
            0,
            0.85
        );

    [Fact]
    public void It_leaves_the_one_step_forecast_as_it_is()
    {
        var (before, after) = StageRun.Of(PredictorStage.Apply, Known.Before(Month(2019, 3)));

        Assert.Same(before.Periods[0], after.Periods[0]);
        Assert.NotEqual(before.Periods[2].Mean, after.Periods[2].Mean);
    }
}
