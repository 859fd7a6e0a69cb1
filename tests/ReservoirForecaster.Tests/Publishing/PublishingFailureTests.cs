using Npgsql;

namespace ReservoirForecaster.Tests.Publishing;

/// <summary>What cannot be published or stored, and what becomes of the rest.</summary>
public sealed class PublishingFailureTests(TestServer server) : DatabaseTest(server)
{
    [Fact]
    public async Task A_short_record_says_what_it_lacks_and_a_failure_stops_no_other_reservoir()
    {
        (await ImportAsync(Samples.Periods(30), "--unit", "cfs")).Succeeded();
        (await ImportAsync(Samples.Periods(), "--reservoir", "broken", "--unit", "cfs")).Succeeded();
        (
            await ImportAsync(
                "date,inflow\n2019-01-01,1\n2019-02-01,2\n2019-03-01,3\n",
                "--reservoir",
                "new",
                "--unit",
                "cfs"
            )
        ).Succeeded();
        await ExecuteAsync("update reservoirs set candidates = '{oracle}' where id = 'broken'");

        Assert.Equal(1, (await RunAsync("run", "--once")).ExitCode);

        var states = await QueryAsync<(string State, string Reason)>(
            "select state, reason from latest_forecasts order by reservoir_id"
        );
        Assert.Equal(["failed", "overdue", "short_history"], states.Select(row => row.State));
        Assert.Contains("'oracle' is not a candidate", states[0].Reason);
        Assert.Contains("add 21 more", states[2].Reason);
        Assert.Equal(["lake"], await QueryAsync<string>("select reservoir_id from forecasts"));
    }

    [Fact]
    public async Task A_fit_is_not_stored_without_its_forecast()
    {
        (await ImportAsync(Samples.Periods(), "--unit", "cfs")).Succeeded();
        await ExecuteAsync("alter table forecasts add constraint refuses_all check (false)");

        await RunAsync("run", "--once");

        Assert.Equal(0, await CountAsync("model_fits"));
        Assert.Equal(0, await CountAsync("candidate_scores"));
        Assert.Equal(0, await CountAsync("residual_tests"));
        Assert.Equal("failed", await ScalarAsync<string>("select state from latest_forecasts"));
    }

    [Fact]
    public async Task A_zone_that_only_the_database_knows_fails_its_own_reservoir_with_the_remedy()
    {
        await ImportFleetAsync(2);
        // As the first release let it be stored.
        await ExecuteAsync(
            """
            alter table reservoirs disable trigger guard;
            update reservoirs set time_zone = 'Etc/UTC+5' where id = 'r0'
            """
        );

        await RunAsync("run", "--once");

        Assert.Contains(
            "IANA name",
            await ScalarAsync<string>("select reason from latest_forecasts where state = 'failed'")
        );
        Assert.Equal(["r1"], await QueryAsync<string>("select reservoir_id from forecasts"));
    }

    [Theory]
    [InlineData("update forecasts set mean = mean + 1", "never change")]
    [InlineData("insert into observations values ('lake', '1999-06-11', 1)", "not the first day")]
    [InlineData("insert into observations values ('lake', '1999-06-01', 'NaN')", "finite")]
    [InlineData("update reservoirs set unit = 'cfs'", "cannot change")]
    [InlineData("update reservoirs set time_zone = 'UTC+5'", "iana")]
    [InlineData("insert into reservoirs (id, step, unit) values ('../etc', 'monthly', 'cfs')", "letters")]
    [InlineData("insert into reservoirs (id, step, unit) values ('pond', 'monthly', 'ft')", "unit")]
    public async Task The_database_refuses_what_would_corrupt_it(string sql, string message)
    {
        await PublishLakeAsync();

        Assert.Contains(message, (await Assert.ThrowsAsync<PostgresException>(() => ExecuteAsync(sql))).Message);
    }

    [Fact]
    public async Task A_reservoir_that_always_fails_backs_off_stays_visible_and_is_retried_on_new_data()
    {
        (await ImportAsync(Samples.Periods(), "--unit", "cfs")).Succeeded();
        await ExecuteAsync("update reservoirs set candidates = '{oracle}'");

        for (var minute = 0; minute <= 14; minute++, Clock.Advance(TimeSpan.FromMinutes(1)))
        {
            await IngestAsync();
        }

        await ExecuteAsync("update observations set inflow = 1 where period_start = '2000-01-01'");
        await IngestAsync();

        Assert.Equal(
            [0, 2, 6, 14, 15],
            await QueryAsync<int>(
                "select extract(minute from started_at)::integer from job_runs where failed > 0 order by id"
            )
        );
        Assert.Equal("failed", await ScalarAsync<string>("select state from latest_forecasts"));
    }
}
