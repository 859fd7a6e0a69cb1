using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Stages;
using static ReservoirForecaster.Forecasting.Tests.Basins;

namespace ReservoirForecaster.Forecasting.Tests.Stages;

public sealed class SeasonStageTests
{
    private static readonly KnownInputs Known = StageRun.Basin.Known(StageRun.Basin.Snow(), StageRun.Basin.Rain());

    [Theory]
    [InlineData(2012, 2)]
    [InlineData(2016, 4)]
    [InlineData(2018, 5)]
    public void The_seasons_open_months_all_change_by_one_share_and_no_other_month_changes(int year, int month)
    {
        var (before, after) = StageRun.Of(SeasonStage.Apply, Known.Before(Month(year, month)));

        var july = ShareIn(Month(year, 7));
        Assert.NotEqual(1, july);
        Assert.All(Enumerable.Range(0, 12).Select(step => before.First + step), period =>
        {
            var isOpen = period > before.First && period.Start.Year == year && period.Start.Month is >= 4 and <= 7;
            Assert.Equal(isOpen ? july : 1, ShareIn(period), 0.005);
        });

        double ShareIn(Period period) => after[period].Mean / before[period].Mean;
    }

    [Fact]
    public void With_no_season_it_says_nothing() =>
        StageRun.Of(SeasonStage.Apply, Known.Before(Month(2019, 3)), AprilToJuly with { Season = null }).SaidNothing();
}
