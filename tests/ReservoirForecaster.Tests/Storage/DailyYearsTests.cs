using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Tests.Storage;

/// <summary>The packed years are only a copy, so no statement may make them differ from the rows.</summary>
public sealed class DailyYearsTests(TestServer server) : DatabaseTest(server)
{
    [Theory]
    [InlineData("update daily_readings set inflow = inflow + 1 where date = '2016-02-29'")]
    [InlineData("update daily_readings set date = '2011-05-05' where date = '2019-12-31'")]
    [InlineData("delete from daily_readings where date = '2014-12-31'")]
    [InlineData("delete from daily_readings where extract(year from date) = 2015")]
    [InlineData("insert into daily_readings values ('lake', '2009-01-01', 3)")]
    [InlineData("delete from daily_years where year = 2014")]
    [InlineData("truncate daily_years")]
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
    public async Task A_revised_day_of_a_packed_year_reaches_its_month()
    {
        await ImportEightYearsAsync();

        await ExecuteAsync("update daily_readings set inflow = 30 where date between '2013-06-01' and '2013-06-30'");
        await IngestAsync();

        Assert.Equal(
            30,
            await ScalarAsync<double>("select inflow from observations where period_start = '2013-06-01'")
        );
        Assert.Equal(8 * 12, await CountAsync("observations"));
        Assert.Equal(7, await CountAsync("daily_years"));
    }

    [Fact]
    public async Task A_value_that_is_sent_again_unchanged_leaves_the_years_packed()
    {
        await ImportEightYearsAsync();

        await ExecuteAsync("update observations set inflow = inflow");

        Assert.Equal(7, await CountAsync("daily_years"));
    }

    private async Task ImportEightYearsAsync()
    {
        var days = Samples.Days(new DateOnly(2012, 1, 1), 2922, day => 10.25 + day % 11);
        (await ImportAsync(days, "--unit", "cfs")).Succeeded();
        Assert.Equal(7, await CountAsync("daily_years"));
    }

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
