using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Tests.Storage;

/// <summary>A pack is only a copy, so no statement may make the history differ from the rows.</summary>
public sealed class DailyPacksTests(TestServer server) : DatabaseTest(server)
{
    [Theory]
    [InlineData("update daily_readings set inflow = inflow + 1 where date = '2016-02-29'")]
    [InlineData("update daily_readings set date = '2011-05-05' where date = '2019-12-31'")]
    [InlineData("delete from daily_readings where date = '2014-12-31'")]
    [InlineData("delete from daily_readings where extract(year from date) = 2015")]
    [InlineData("insert into daily_readings values ('lake', '2009-01-01', 3)")]
    [InlineData("delete from daily_packs")]
    [InlineData("truncate daily_packs")]
    [InlineData("truncate daily_readings")]
    public async Task The_history_is_the_rows_after_any_change_and_after_it_is_packed_again(string change)
    {
        await ImportEightYearsAsync();

        await ExecuteAsync(change);
        Assert.Equal(await RowsAsync(), await HistoryAsync());

        await IngestAsync();
        Assert.Equal(await RowsAsync(), await HistoryAsync());
    }

    [Fact]
    public async Task A_revised_day_that_was_packed_reaches_its_month()
    {
        await ImportEightYearsAsync();

        await ExecuteAsync("update daily_readings set inflow = 30 where date between '2013-06-01' and '2013-06-30'");
        await IngestAsync();

        Assert.Equal(
            30,
            await ScalarAsync<double>("select inflow from observations where period_start = '2013-06-01'")
        );
        Assert.Equal(8 * 12, await CountAsync("observations"));
        await AssertAllIsPackedAsync();
    }

    [Fact]
    public async Task A_value_that_is_sent_again_unchanged_leaves_the_days_packed()
    {
        await ImportEightYearsAsync();

        await ExecuteAsync("update observations set inflow = inflow; update daily_readings set inflow = inflow");

        await AssertAllIsPackedAsync();
    }

    private async Task ImportEightYearsAsync()
    {
        var days = Samples.Days(new DateOnly(2012, 1, 1), 2922, day => 10.25 + day % 11);
        (await ImportAsync(days, "--unit", "cfs")).Succeeded();
        await IngestAsync();
        await AssertAllIsPackedAsync();
    }

    private async Task AssertAllIsPackedAsync() =>
        Assert.Equal(
            (new DateOnly(2020, 1, 1), 2922 * 12),
            await ScalarAsync<(DateOnly, int)>("select valid_before, length(readings) from daily_packs")
        );

    private async Task<DatedValue[]> RowsAsync()
    {
        var rows = await QueryAsync<(DateOnly Date, double Inflow)>(
            "select date, inflow::float8 from daily_readings order by date"
        );
        return [.. rows.Select(row => new DatedValue(row.Date, row.Inflow))];
    }

    private async Task<DatedValue[]> HistoryAsync()
    {
        await using var transaction = await Database.BeginAsync(Cancellation);
        return (await History.LoadAsync(transaction, "lake")).Days;
    }
}
