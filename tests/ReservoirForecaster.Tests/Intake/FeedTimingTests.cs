using ReservoirForecaster.Tests.Reader;

namespace ReservoirForecaster.Tests.Intake;

/// <summary>Feeds whose readings are unevenly spaced, or of more than one kind.</summary>
public sealed class FeedTimingTests(TestServer server) : DatabaseTest(server)
{
    private const string Header = "date,inflow (m3/s)\n";
    private static readonly DateOnly December = new(2019, 12, 1);

    [Fact]
    public async Task Each_reading_counts_for_the_time_that_it_covers()
    {
        // Two hours at 790 and 22 at 10 are a mean of 75.
        var day = new DateTime(2019, 12, 2);
        var rows =
            Every(60, day.AddDays(-1), 34, flow: 10)
            + Every(5, day.AddHours(10), 24, flow: 790)
            + Every(60, day.AddHours(12), 36, flow: 10);

        (await ImportAsync(Header + rows)).Succeeded();

        Assert.Equal([10, 75, 10], await QueryAsync<double>("select inflow from daily_readings order by date"));
    }

    [Theory]
    [InlineData(60, 15)]
    [InlineData(1440, 60)]
    [InlineData(15, 1440)]
    public async Task No_day_is_lost_where_the_spacing_changes(int before, int after)
    {
        var start = new DateTime(2019, 12, 1);
        var rows =
            Every(before, start, 10 * 1440 / before, 10) + Every(after, start.AddDays(10), 20 * 1440 / after, 20);

        (await ImportAsync(Header + rows)).Succeeded();

        Assert.Equal(10, await CountAsync("daily_readings where inflow = 10"));
        Assert.Equal(20, await CountAsync("daily_readings where inflow = 20"));
    }

    [Fact]
    public async Task A_record_may_begin_with_months_and_go_on_with_days()
    {
        var months = Samples.Periods().Split('\n')[..^2];
        var days = Samples.Days(December, 31, _ => 10).Split('\n')[1..];

        (await ImportAsync(string.Join('\n', [.. months, .. days]), "--unit", "cfs")).Succeeded();

        Assert.Equal(240, await CountAsync("observations"));
        Assert.Equal(31, await CountAsync("daily_readings"));
    }

    [Fact]
    public async Task Scattered_values_that_the_file_calls_daily_means_are_days()
    {
        var rows = Enumerable
            .Range(1, 8)
            .Select(month => $"U-1,00060,00003,{2010 + month}-0{month}-1{month},5,ft^3/s\n");

        (await ImportAsync($"site,parameter_code,statistic_id,time,value,unit\n{string.Concat(rows)}")).Succeeded();

        Assert.Equal(8, await CountAsync("daily_readings"));
        Assert.Equal(0, await CountAsync("observations"));
    }

    [Fact]
    public async Task One_instant_never_replaces_a_days_mean()
    {
        await ImportDecemberAsync();

        var import = await ImportAsync($"{Header}2019-12-31 14:15,412\n");

        Assert.Contains("one instant does not replace", import.Succeeded().Error);
        Assert.Equal(10, await ScalarAsync<double>("select inflow from daily_readings where date = '2019-12-31'"));
    }

    [Fact]
    public async Task The_reservoirs_own_zone_places_later_files()
    {
        await ImportDecemberAsync("--time-zone", "Europe/Brussels");

        (await ImportAsync($"{Header}2019-12-31T23:00:00Z,11\n2020-01-01T23:00:00Z,12\n")).Succeeded();

        Assert.Equal(11, await ScalarAsync<double>("select inflow from daily_readings where date = '2020-01-01'"));
    }

    [Fact]
    public async Task Days_go_on_after_an_official_month()
    {
        await ImportDecemberAsync();
        (await ImportAsync("month,inflow\n2019-12,11\n")).Succeeded();

        (await ImportAsync($"{Header}2020-01-02,12\n")).Succeeded();
        (await ImportAsync($"{Header}2020-01-03,13\n")).Succeeded();

        Assert.Equal(2, await CountAsync("daily_readings where date > '2020-01-01'"));
        Assert.Equal(11, await ScalarAsync<double>("select inflow from observations"));
    }

    [Fact]
    public async Task Where_both_are_fed_a_row_that_could_be_either_is_refused()
    {
        await ImportDecemberAsync("--step", "dekad");
        (
            await ImportAsync($"{Header}2019-12-01,11\n2019-12-11,11\n2019-12-21,11\n", "--readings", "period")
        ).Succeeded();

        (await ImportAsync($"{Header}2019-12-01,9\n")).Refused("--readings");
        (await ImportAsync($"{Header}2019-12-01,9\n", "--readings", "daily")).Succeeded();

        Assert.Equal([11, 11, 11], await QueryAsync<double>("select inflow from observations"));
    }

    [Theory]
    [InlineData("2019-07-01")]
    [InlineData("2019-07-20")]
    public async Task Deleting_old_days_keeps_their_periods(string firstKept)
    {
        (await ImportAsync(Samples.Days(new DateOnly(2019, 1, 1), 365, day => 10 + day), "--unit", "cfs")).Succeeded();
        const string Periods = "select inflow from observations order by period_start";
        var before = await QueryAsync<double>(Periods);

        await ExecuteAsync($"delete from daily_readings where date < '{firstKept}'");
        await IngestAsync();

        Assert.Equal(before, await QueryAsync<double>(Periods));
    }

    [Fact]
    public async Task A_month_with_too_few_days_says_how_many_it_has_and_needs()
    {
        var days = Samples.Days(new DateOnly(2015, 1, 1), 1795 + 23, day => 50 + day % 7);

        var import = await ImportAsync(days, "--unit", "cfs");
        await RunOnceAsync();

        Assert.Contains("23 of the 25", import.Succeeded().Error);
        Assert.Contains("23 of the 25", await ScalarAsync<string>("select reason from latest_forecasts"));
    }

    [Fact]
    public async Task A_unit_in_ucum_is_converted()
    {
        var xml = Documents.WaterMl2("[ft_i]3/s", "AverageSucc", "", "2019-12-01 10", "2019-12-02 10");

        (await ImportAsync(xml, "--unit", "m3/s")).Succeeded();

        Assert.Equal(0.28316846592, await ScalarAsync<double>("select max(inflow) from daily_readings"), 1e-9);
    }

    [Fact]
    public async Task A_unit_that_is_given_but_unknown_is_never_ignored()
    {
        var xml = Documents.WaterMl2("[gal_us]/min", "AverageSucc", "", "2019-12-01 10", "2019-12-02 10");

        (await ImportAsync(xml, "--unit", "m3/s")).Refused("gal_us");
    }

    private static string Every(int minutes, DateTime from, int count, int flow) =>
        string.Concat(Enumerable.Range(0, count).Select(i => $"{from.AddMinutes(i * minutes):s},{flow}\n"));

    private async Task ImportDecemberAsync(params string[] options) =>
        (await ImportAsync(Samples.Days(December, 31, _ => 10), ["--unit", "m3/s", .. options])).Succeeded();
}
