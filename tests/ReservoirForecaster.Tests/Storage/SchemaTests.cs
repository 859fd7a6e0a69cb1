using Npgsql;
using ReservoirForecaster.Forecasting.Units;

namespace ReservoirForecaster.Tests.Storage;

public sealed class SchemaTests(TestServer server) : DatabaseTest(server)
{
    private const string FutureMigration =
        "insert into schema_versions (scriptname, applied) values ('9999_future.sql', now())";

    [Theory]
    [InlineData("insert into daily_readings values ('nobody', '2019-12-01', 5)")]
    [InlineData("update daily_readings set reservoir_id = 'nobody'")]
    [InlineData("delete from reservoirs")]
    public async Task A_daily_reading_always_has_its_reservoir(string sql)
    {
        (await ImportAsync(Samples.Days(new DateOnly(2019, 12, 1), 10, _ => 5), "--unit", "cfs")).Succeeded();

        var refusal = await Assert.ThrowsAsync<PostgresException>(() => ExecuteAsync(sql));

        Assert.Equal(PostgresErrorCodes.ForeignKeyViolation, refusal.SqlState);
    }

    [Fact]
    public async Task Truncating_the_reservoirs_takes_their_days_with_them()
    {
        (await ImportAsync(Samples.Days(new DateOnly(2018, 12, 1), 90, _ => 5), "--unit", "cfs")).Succeeded();

        await ExecuteAsync("truncate reservoirs cascade");

        Assert.Equal(0, await CountAsync("daily_readings"));
    }

    [Fact]
    public async Task Every_table_view_and_column_that_an_operator_reads_has_a_comment()
    {
        Assert.Empty(
            await QueryAsync<string>(
                """
                select c.relname || '.' || a.attname
                from pg_class c join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
                where c.relnamespace = 'public'::regnamespace and c.relkind in ('r', 'v')
                  and c.relname <> 'schema_versions'
                  and (obj_description(c.oid) is null or (obj_description(c.oid) not like 'Internal.%'
                                                            and col_description(c.oid, a.attnum) is null))
                """
            )
        );
    }

    [Fact]
    public async Task The_database_accepts_every_unit_that_the_program_knows()
    {
        var inserted = await Database.ExecuteAsync(
            "insert into reservoirs (id, step, unit) select 'r' || n, 'dekad', "
                + "unit from unnest(@units) with ordinality as units (unit, n)",
            new { units = FlowUnit.All.Select(unit => unit.Name).ToArray() },
            Cancellation
        );

        Assert.Equal(26, inserted);
    }

    [Fact]
    public async Task Truncating_the_observations_keeps_them_as_revisions_and_withdraws_the_forecast()
    {
        await PublishLakeAsync();

        await ExecuteAsync("truncate observations");
        await IngestAsync();

        Assert.Equal(240, await CountAsync("observation_revisions"));
        Assert.Equal(0, await CountAsync("forecasts where superseded_at is null"));
        Assert.Equal("short_history", await ScalarAsync<string>("select state from latest_forecasts"));
    }

    [Theory]
    [InlineData("migrate")]
    [InlineData("status")]
    [InlineData("run --once")]
    [InlineData("run --urls http://127.0.0.1:0")]
    public async Task A_database_newer_than_the_program_is_refused(string command)
    {
        await ExecuteAsync(FutureMigration);

        await using var program = RunningProgram.Start([.. command.Split(' '), .. Connection]);

        Assert.Equal(1, await program.ExitAsync());
        Assert.Contains("newer than this program", program.Output);
        Assert.DoesNotContain("   at ", program.Output);
    }

    [Fact]
    public async Task A_refusal_that_comes_before_the_web_server_is_up_is_still_a_failure()
    {
        await ExecuteAsync(FutureMigration);
        using var heldStart = new HeldStart();

        await using var service = new InProcessProgram(RunningProgram.ServiceArguments(Connection), Clock);

        Assert.Equal(1, await service.ExitAsync());
        Assert.Contains("newer than this program", service.Errors);
        Assert.DoesNotContain("Listening", service.Results);
    }

    [Fact]
    public async Task Retention_prunes_history_but_no_observation_forecast_or_fit_behind_one()
    {
        await PublishLakeAsync();
        await ExecuteAsync("update observations set inflow = inflow + 1 where period_start = '2019-12-01'");
        await RunOnceAsync();

        // The same winner gives the same numbers, so these fits have no forecast of their own.
        var winner = await ScalarAsync<string>("select model from latest_forecasts");
        await RunOnceAsync($"--Forecaster:Candidates={winner}");
        await RunOnceAsync();
        Assert.Equal(4, await CountAsync("model_fits"));
        Assert.Equal(2, await CountAsync("forecasts"));

        Clock.Advance(TimeSpan.FromDays(11));
        await RunOnceAsync("--Forecaster:RetentionDays=10");

        Assert.Equal([1, 2, 4], await QueryAsync<int>("select id::integer from model_fits order by id"));
        Assert.Equal(
            [2, 4],
            await QueryAsync<int>("select distinct model_fit_id::integer from residual_tests order by 1")
        );
        Assert.Equal(240, await CountAsync("observations"));
        Assert.Equal(1, await CountAsync("observation_revisions"));
        Assert.Equal(2, await CountAsync("forecasts"));
        Assert.Equal(0, await CountAsync("ingests"));
        Assert.Equal(["refit"], await QueryAsync<string>("select job from job_runs where started_at < '2020-01-10'"));
    }

    [Fact]
    public async Task A_zones_name_is_given_its_proper_case()
    {
        Assert.Equal(
            "America/Denver",
            await ScalarAsync<string>(
                "insert into reservoirs (id, step, unit, time_zone) values ('a', 'dekad', 'cfs', "
                    + "'america/DENVER') returning time_zone"
            )
        );
    }
}
