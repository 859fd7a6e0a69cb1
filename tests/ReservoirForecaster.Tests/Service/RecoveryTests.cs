using System.Net;
using Quartz;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Storage.PrivateCluster;

namespace ReservoirForecaster.Tests.Service;

/// <summary>Real processes, struck while a transaction is open.</summary>
[Collection(LongWaits.Collection)]
public sealed class RecoveryTests(TestServer server) : DatabaseTest(server)
{
    private const string DailyRefit = "--Forecaster:Schedules:Refit=0 0 2 * * ?";

    [Fact]
    public async Task An_import_that_is_killed_stores_nothing_and_can_be_repeated()
    {
        await Migrator.MigrateAsync(Database, Cancellation);
        await using var gate = await Gate.CloseAsync(Database, "ingests");
        string[] import =
        [
            "import",
            Folder.Write("flows.csv", Samples.Periods()),
            "--reservoir",
            "lake",
            "--unit",
            "cfs",
            "--format",
            "json",
        ];
        await using var killed = new ChildProcess([.. import, .. Connection]);
        await gate.HoldsAsync(1);

        await killed.StopAsync("KILL");
        await gate.OpenAsync();

        Assert.Equal(240, (await RunAsync(import)).Succeeded().Json[0].GetProperty("new").GetInt32());
        Assert.Equal(240, await CountAsync("observations"));
        Assert.Equal(1, await CountAsync("ingests"));
    }

    [Fact]
    public async Task A_refit_that_is_killed_leaves_no_half_fit_and_the_next_run_finishes_it()
    {
        await ImportFleetAsync(5);
        await using var gate = await Gate.CloseAsync(Database, "forecasts");
        await using var killed = new ChildProcess(["run", "--once", .. Connection]);
        await gate.HoldsAsync(1);

        await killed.StopAsync("KILL");
        await gate.OpenAsync();
        await RunOnceAsync();

        Assert.Equal(5, await CountAsync("model_fits"));
        Assert.Equal(5, await CountAsync("forecasts"));
        Assert.Equal(
            ["interrupted", "succeeded"],
            await QueryAsync<string>("select outcome from job_runs where job = 'refit' order by id")
        );
    }

    [Fact]
    public async Task An_observation_that_arrives_during_a_fit_is_neither_held_up_nor_lost()
    {
        (await ImportAsync(Samples.Periods(), "--unit", "cfs")).Succeeded();
        await using var gate = await Gate.CloseAsync(Database, "forecasts");
        await using var site = await Site.StartAsync(Connection);
        await gate.HoldsAsync(1);

        await ExecuteAsync("insert into observations values ('lake', '2020-01-01', 90)");
        await gate.OpenAsync();

        await UntilAsync("select period_start = '2020-02-01' from latest_forecasts");
        Assert.Equal(90, await ScalarAsync<double>("select observed from forecasts where period_start = '2020-01-01'"));
    }

    [Fact]
    public async Task Sigterm_stops_the_service_cleanly_without_waiting_for_its_work()
    {
        await ImportFleetAsync(3);
        await using var gate = await Gate.CloseAsync(Database, "forecasts");
        await using var service = ChildProcess.Service(Connection);
        await gate.HoldsAsync(1);

        Assert.Equal(0, await service.StopAsync());

        Assert.DoesNotContain("fail:", service.Output);
        Assert.Equal(0, await CountAsync("model_fits"));
        Assert.Equal(0, await CountAsync("job_runs where outcome in ('running', 'failed')"));
        Assert.Equal(0, await CountAsync("quartz.qrtz_triggers where trigger_state like '%BLOCKED'"));
    }

    [Fact]
    public async Task Downtime_across_three_refit_times_ends_in_one_catch_up()
    {
        await StartAndStopAsync([.. Connection, DailyRefit]);
        await ExecuteAsync(
            $"""
            delete from job_runs;
            update quartz.qrtz_triggers
            set start_time = start_time - {3 * TimeSpan.TicksPerDay}, next_fire_time = next_fire_time - {3
                * TimeSpan.TicksPerDay}
            where trigger_name = 'refit'
            """
        );
        for (var start = 0; start < 2; start++)
        {
            var lastRun = await ScalarAsync<long>("select coalesce(max(id), 0) from job_runs");
            await using var after = await Site.StartAsync([.. Connection, DailyRefit]);
            await UntilAsync(
                "select count(*) > 3 and exists (select from job_runs where job = 'refit' and outcome = "
                    + $"'succeeded') from job_runs where id > {lastRun}"
            );
        }

        Assert.Equal(1, await CountAsync("job_runs where job = 'refit'"));
    }

    [Fact]
    public async Task A_daily_schedule_fires_every_24_hours_across_both_of_the_machines_clock_changes()
    {
        await using var service = ChildProcess.Service(
            [.. Connection, DailyRefit],
            new() { ["TZ"] = "America/Los_Angeles" }
        );
        using var http = await service.ReadyAsync();

        var (cron, zone) = await ScalarAsync<(string, string)>(
            "select cron_expression, time_zone_id from quartz.qrtz_cron_triggers where trigger_name = 'refit'"
        );
        var schedule = new CronExpression(cron, TimeZoneInfo.FindSystemTimeZoneById(zone));
        var first = new DateTimeOffset(2027, 1, 1, 2, 0, 0, TimeSpan.Zero);
        Assert.All(Enumerable.Range(0, 365), day =>
            Assert.Equal(first.AddDays(day + 1), schedule.GetNextValidTimeAfter(first.AddDays(day)))
        );
    }

    [Fact]
    public async Task An_outage_while_quartz_is_starting_only_delays_the_service()
    {
        await StartAndStopAsync(Connection);
        await ExecuteAsync(
            """
            create function outage() returns trigger language plpgsql as $$ begin raise cannot_connect_now; end $$;
            create trigger outage before insert or update on quartz.qrtz_job_details execute function outage()
            """
        );
        await using var site = await Site.StartAsync([.. Connection, "--Forecaster:Schedules:Refit=* * * * * ?"]);
        await site.SaysAsync("Waiting for the database");

        await ExecuteAsync("drop function outage cascade; truncate job_runs");

        await site.Http.UntilReadyAsync();
        await UntilAsync("select count(*) > 1 from job_runs where job = 'refit' and outcome = 'succeeded'");
    }

    [Fact]
    public async Task The_service_waits_for_an_absent_database_and_resumes_after_it_crashes_during_a_refit()
    {
        TestServer.SkipWithoutBinaries();
        await using var lease = await ClusterLease.AcquireAsync(Folder.Path, useSocket: false, Cancellation);
        string[] own =
        [
            $"--ConnectionStrings:Forecaster={lease.Server.Address.ConnectionString()}",
            $"--Forecaster:DataDirectory={Folder.Path}",
        ];
        lease.Server.Stop();
        await using var site = await Site.StartAsync([
            .. own,
            "--Forecaster:Schedules:Ingest=0 0 0 1 1 ?",
            "--Forecaster:Schedules:Refit=* * * * * ?",
        ]);
        await site.SaysAsync("Waiting for the database");
        Assert.Equal(HttpStatusCode.OK, (await site.Http.GetAsync("/health/live", Cancellation)).StatusCode);
        Assert.Equal(
            HttpStatusCode.ServiceUnavailable,
            (await site.Http.GetAsync("/health/ready", Cancellation)).StatusCode
        );
        Assert.Equal(
            HttpStatusCode.ServiceUnavailable,
            (await site.Http.GetAsync("/api/reservoirs", Cancellation)).StatusCode
        );
        Assert.Matches(@"forecaster_database_up\S* 0", await site.Http.GetStringAsync("/metrics", Cancellation));

        await lease.Server.EnsureRunningAsync(Cancellation);
        await site.Http.UntilReadyAsync();
        await using (var doomed = new Database(lease.Server.Address.ConnectionString()))
        {
            var gate = await Gate.CloseAsync(doomed, "forecasts");
            (
                await Command.RunAsync(["import", "-", "--reservoir-column", "reservoir", .. own], Samples.Fleet(30))
            ).Succeeded();
            await gate.HoldsAsync(1);
            lease.Server.Stop("immediate");
        }

        await lease.Server.EnsureRunningAsync(Cancellation);
        await using var database = new Database(lease.Server.Address.ConnectionString());
        await Eventually.TrueAsync(
            async () =>
                await database.QueryAsync<bool>(
                    "select (select count(*) from forecasts) >= 30 and count(*) >= 3 from job_runs where outcome "
                        + "= 'succeeded' and started_at > pg_postmaster_start_time()",
                    null,
                    Cancellation
                )
                    is [true],
            "the schedule goes on"
        );
        Assert.Equal(
            [(30L, 30L)],
            await database.QueryAsync<(long, long)>(
                "select count(*), (select count(*) from model_fits) from forecasts",
                null,
                Cancellation
            )
        );
        Assert.DoesNotContain(
            lease.Server.Address.Password ?? "",
            site.Output + await site.Http.GetStringAsync("/metrics", Cancellation)
        );
        Assert.Equal(0, await site.StopAsync());
    }

    private static async Task StartAndStopAsync(string[] settings)
    {
        await using var site = await Site.ReadyAsync(settings);
    }
}
