namespace ReservoirForecaster.Tests.Storage;

/// <summary>Logical replication applies its rows as a replica, for which ordinary triggers do not fire.</summary>
public sealed class ReplicationTests(TestServer server) : DatabaseTest(server)
{
    [Fact]
    public async Task A_new_reservoir_and_then_a_new_month_are_noticed()
    {
        (await ImportAsync(Samples.Periods(), "--unit", "cfs")).Succeeded();
        await ReplicateAsync(
            """
            insert into reservoirs (id, name, step, unit) values ('pond', 'Pond', 'monthly', 'cfs');
            insert into observations select 'pond', period_start, inflow from observations
            """
        );
        Clock.Advance(TimeSpan.FromDays(31));

        await ReplicateAsync("insert into observations values ('pond', '2020-01-01', 90)");

        Assert.Equal(90, await ScalarAsync<double>("select observed from forecasts where observed is not null"));
        Assert.Equal(0, await CountAsync("replicated_rows"));
    }

    [Fact]
    public async Task A_packed_day_reaches_its_month_and_only_a_months_own_days_withdraw_it()
    {
        (
            await ImportAsync(Samples.Days(new DateOnly(2014, 1, 1), 2191, day => 10 + day % 7), "--unit", "cfs")
        ).Succeeded();
        await RunOnceAsync();

        await ReplicateAsync(
            """
            update daily_readings set inflow = 12.5 where date between '2017-06-01' and '2017-06-30';
            delete from daily_readings where date between '2018-03-05' and '2018-03-25';
            delete from daily_readings where date between '2014-06-01' and '2014-12-31';
            delete from daily_readings where date < '2014-06-01'
            """
        );

        Assert.Equal(
            12.5,
            await ScalarAsync<double>("select inflow from observations where period_start = '2017-06-01'")
        );
        Assert.Equal(
            "2018-03-01",
            await ScalarAsync<string>("select period_start::text from observation_revisions where change = 'withdrawn'")
        );
    }

    [Fact]
    public async Task A_predictors_reading_changes_the_forecast()
    {
        var basin = new SnowBasin(years: 20, seed: 1);
        (await ImportAsync(basin.InflowCsv("2019-05-01"))).Succeeded();
        (await ImportAsync(basin.PredictorCsv("2019-05-01"), "--holds", "predictors")).Succeeded();
        await RunOnceAsync();

        await ReplicateAsync("update predictor_readings set value = 1.3 * value where date > '2019-01-01'");

        Assert.True(
            await QueryAsync<double>("select mean from forecasts order by id") is [var before, var after]
                && after > before
        );
    }

    private async Task ReplicateAsync(string statements)
    {
        await ExecuteAsync($"set local session_replication_role = replica; {statements}");
        await RunOnceAsync();
    }
}
