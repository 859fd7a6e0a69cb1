namespace ReservoirForecaster.Tests.Intake;

public sealed class DailyReadingTests(TestServer server) : DatabaseTest(server)
{
    private const string Stored = "select period_start::text, inflow::float8 from observations order by 1";

    private static readonly DateOnly December = new(2019, 12, 1);

    [Fact]
    public async Task Days_become_a_value_when_the_clock_ends_their_period()
    {
        Clock.Advance(TimeSpan.FromDays(24));
        (await ImportAsync(Samples.Days(December, 31 + 28, day => day < 31 ? 10 : 20), "--unit", "ML")).Succeeded();
        Assert.Equal([("2019-12-01", 310.0)], await QueryAsync<(string, double)>(Stored));

        Clock.Advance(TimeSpan.FromDays(3));
        await IngestAsync();

        Assert.Equal([("2019-12-01", 310.0), ("2020-01-01", 620.0)], await QueryAsync<(string, double)>(Stored));
    }

    [Fact]
    public async Task A_value_entered_directly_wins_and_the_days_return_when_it_is_withdrawn()
    {
        (await ImportAsync(Samples.Days(December, 31, _ => 10), "--unit", "cfs")).Succeeded();

        await ExecuteAsync("update observations set inflow = 12; update daily_readings set inflow = 11");
        await IngestAsync();
        Assert.Equal(12, await ScalarAsync<double>("select inflow from observations"));

        await ExecuteAsync("delete from observations");
        await IngestAsync();
        Assert.Equal(11, await ScalarAsync<double>("select inflow from observations"));

        await ExecuteAsync("delete from daily_readings where date > '2019-12-20'");
        await IngestAsync();
        Assert.Equal(0, await CountAsync("observations"));
    }

    [Theory]
    [InlineData("2019-11-01,99\n")]
    [InlineData("2019-10-01,99\n2019-11-01,99\n")]
    public async Task A_lone_daily_reading_never_becomes_a_months_value(string rows)
    {
        (await ImportAsync("date,inflow\n2019-11-01,99\n", "--unit", "cfs")).Refused("--readings daily");
        (await ImportAsync(Samples.Days(December, 31, _ => 10), "--unit", "cfs")).Succeeded();

        (await ImportAsync($"date,inflow\n{rows}")).Succeeded();

        Assert.Equal([("2019-12-01", 10.0)], await QueryAsync<(string, double)>(Stored));
        Assert.Equal(1, await CountAsync("daily_readings where date = '2019-11-01'"));
    }

    [Fact]
    public async Task The_service_forecasts_from_days_as_the_backtest_does_and_goes_on_when_they_stop()
    {
        var first = new DateOnly(2000, 1, 1);
        var flows = Simulate.Arma(7400, seed: 1, [0.97]);
        string DaysBefore(DateOnly end) =>
            Samples.Days(first, end.DayNumber - first.DayNumber, day =>
                Math.Round(100 * Math.Exp(0.1 * flows[day]), 2)
            );
        (await ImportAsync(DaysBefore(new DateOnly(2020, 1, 1)), "--unit", "cfs")).Succeeded();
        await RunOnceAsync();

        (await ImportAsync("date,inflow\n2020-01-01,80\n")).Succeeded();
        await RunOnceAsync();
        Clock.Advance(TimeSpan.FromDays(31));
        (await ImportAsync("date,inflow\n2020-01-01,90\n", "--readings", "period")).Succeeded();
        await IngestAsync();

        var backtest = await Command.RunAsync(
            ["backtest", "-", "--from", "2020-01-01", "--format", "json"],
            DaysBefore(new DateOnly(2020, 2, 1)),
            Clock
        );
        var issued = await QueryAsync<(string Model, double Mean)>("select model, mean from forecasts order by id");
        Assert.Equal(["PAR+daily", "PAR"], issued.Select(forecast => forecast.Model));
        Assert.Equal(
            backtest.Succeeded().Json.GetProperty("forecasts")[0].GetProperty("mean").GetDouble(),
            issued[0].Mean
        );
        Assert.Equal(1, await CountAsync("model_fits"));
    }

    [Fact]
    public async Task Scattered_corrections_of_days_are_never_taken_for_months()
    {
        (await ImportAsync(Samples.Periods(), "--unit", "cfs")).Succeeded();
        await ExecuteAsync("insert into daily_readings values ('lake', '2019-12-30', 5)");
        (await ImportAsync("date,inflow\n2020-01-01,7\n", "--readings", "period")).Succeeded();

        (await ImportAsync("date,inflow\n2019-12-31,6\n")).Succeeded();
        (await ImportAsync("date,inflow\n2019-07-31,1\n2019-08-31,1\n2019-09-30,1\n")).Refused("--readings");
        (await ImportAsync("month,inflow\n2019-11,80\n")).Succeeded();
        (await ImportAsync("date,inflow\n2019-12-29,6\n")).Succeeded();
        (await ImportAsync("date,inflow\n2019-12-01,6\n")).Refused("--readings");
        (await ImportAsync(Samples.Periods(), "--readings", "daily")).Refused("monthly values");

        Assert.Equal(3, await CountAsync("daily_readings"));
        Assert.Equal(1, await CountAsync("observation_revisions"));
    }

    [Theory]
    [InlineData(12, 60)]
    [InlineData(6, 18)]
    public async Task Part_of_a_day_never_replaces_the_whole(int firstHour, int hours)
    {
        static string Hours(int from, int count) =>
            string.Concat(
                Enumerable
                    .Range(from, count)
                    .Select(hour => $"2019-12-{10 + hour / 24} {hour % 24:00}:00,{(hour % 24 < 12 ? 10 : 100)}\n")
            );
        (await ImportAsync(Hours(0, 72), "--unit", "cfs")).Succeeded();

        (await ImportAsync(Hours(firstHour, hours))).Succeeded();

        Assert.Equal([55, 55, 55], await QueryAsync<double>("select inflow from daily_readings"));
    }

    [Fact]
    public async Task After_an_old_month_is_corrected_a_lone_day_is_taken_and_a_row_that_could_be_either_is_refused()
    {
        (await ImportAsync(Samples.Periods().Split("2018-01-01")[0], "--unit", "cfs")).Succeeded();
        (await ImportAsync(Samples.Days(new DateOnly(2018, 1, 1), 733, _ => 10))).Succeeded();
        (await ImportAsync("month,inflow\n2010-03,80\n")).Succeeded();
        var periods = await QueryAsync<(string, double)>(Stored);

        (await ImportAsync("date,inflow\n2019-11-01,75\n")).Refused("--readings daily or --readings period");
        (await ImportAsync("date,inflow\n2020-01-04,12\n")).Succeeded();

        Assert.Equal(periods, await QueryAsync<(string, double)>(Stored));
        Assert.Equal(12, await ScalarAsync<double>("select inflow from daily_readings where date = '2020-01-04'"));
    }
}
