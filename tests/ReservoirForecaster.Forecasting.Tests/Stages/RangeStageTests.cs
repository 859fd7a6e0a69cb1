using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Stages;
using static ReservoirForecaster.Forecasting.Tests.Basins;

namespace ReservoirForecaster.Forecasting.Tests.Stages;

public sealed class RangeStageTests
{
    [Theory]
    [InlineData(1.5, 7, 0.5)]
    [InlineData(0.6, 7, 0.5)]
    [InlineData(0.4, 12, 0.2)]
    [InlineData(0, 12, 0)]
    public void A_dry_member_is_raised_to_half_its_months_lowest_or_to_half_of_a_far_lower_last_flow(
        double lastOverLowest,
        int month,
        double share
    )
    {
        var flows = StageRun.Basin.Known().Inflows;
        var known = KnownInputs.Of(
            new InflowSeries(flows.Start, [.. flows.Values[..^1], lastOverLowest * LowestIn(month: 12)])
        );
        var inputs = new OutlookInputs(StageRun.Model, known, AprilToJuly);
        var drawn = inputs.Draw(12);
        var dry = drawn.Periods[6] with { Flows = drawn.Periods[6].Flows.SetItem(0, 0) };

        var held = RangeStage.Apply(drawn with { Periods = drawn.Periods.SetItem(6, dry) }, inputs);

        Assert.Equal(share * LowestIn(month), held.Periods[6].Flows[0], 1e-9);
        Assert.Equal(dry.Flows.Max(), held.Periods[6].Flows.Max());
    }

    private static double LowestIn(int month) =>
        StageRun.Basin.Months.SkipLast(1).Where(past => past.Start.Month == month).Min(past => past.Flow);
}
