using System.Net;

namespace ReservoirForecaster.Tests.Service;

/// <summary>One reservoir's row, lock or file holds up that reservoir alone, and says so.</summary>
[Collection(LongWaits.Collection)]
public sealed class IsolationTests(TestServer server) : DatabaseTest(server)
{
    private const string January = "month,inflow\n2020-01,90\n";

    [Theory]
    [InlineData("update reservoirs set candidates = array[['AR(1)', 'PAR']] where id = 'r1'", "plain list")]
    [InlineData("update reservoirs set candidates = array['AR(x)', null] where id = 'r1'", "AR(x)")]
    [InlineData("alter table forecasts add constraint not_r1 check (reservoir_id <> 'r1')", "not_r1")]
    public async Task An_error_in_a_batch_fails_only_its_reservoir(string sql, string reason)
    {
        await ImportFleetAsync(3);
        await ExecuteAsync(sql);

        await IngestAsync();

        Assert.Equal(["r0", "r2"], await QueryAsync<string>("select reservoir_id from forecasts order by 1"));
        Assert.Contains(
            reason,
            await ScalarAsync<string>("select reason from latest_forecasts where state = 'failed'")
        );
    }

    [Fact]
    public async Task An_error_in_scoring_fails_only_its_reservoir()
    {
        await ImportFleetAsync(2);
        await IngestAsync();
        Clock.Advance(TimeSpan.FromDays(31));
        await ExecuteAsync(
            """
            alter table forecasts add check (observed is null or reservoir_id <> 'r0');
            insert into observations select id, '2020-01-01', 90 from reservoirs
            """
        );

        await IngestAsync();

        Assert.Equal("r1", await ScalarAsync<string>("select reservoir_id from forecasts where observed = 90"));
        Assert.Equal(
            "r0",
            await ScalarAsync<string>("select reservoir_id from latest_forecasts where state = 'failed'")
        );
    }

    [Fact]
    public async Task An_error_in_a_background_loop_does_not_end_the_service()
    {
        await using var site = await Site.ReadyAsync(Connection);

        await ExecuteAsync("alter table reservoir_work rename queued to mislaid");
        await site.SaysAsync("Watching the queue failed");
        await ExecuteAsync("alter table reservoir_work rename mislaid to queued");
        await ImportFleetAsync(1);

        await UntilAsync("exists (select from forecasts)");
        Assert.Equal(0, await site.StopAsync());
    }

    [Fact]
    public async Task An_open_transaction_holds_up_only_its_reservoir_and_is_named()
    {
        await ImportFleetAsync(2);
        await using var forgotten = await Database.BeginAsync(Cancellation);
        var pid = await forgotten.QuerySingleAsync<int>("select pg_backend_pid()");
        await forgotten.ExecuteAsync("update observations set inflow = inflow + 1 where reservoir_id = 'r0'");
        Folder.Write("inbox/r0/january.csv", January);
        Folder.Write("inbox/r1/january.csv", January);
        await using var site = await Site.ReadyAsync([
            .. Connection,
            Http.KeySetting,
            "--Forecaster:InboxSettleSeconds=1",
        ]);
        var http = site.Http;

        var answers = await Task.WhenAll(Enumerable.Range(0, 30).Select(_ => http.SendReadingsAsync("r0", January)));

        Assert.All(answers, answer => Assert.Equal(HttpStatusCode.ServiceUnavailable, answer.StatusCode));
        Assert.Equal(30, await CountAsync("ingests where source = 'http' and outcome = 'failed'"));
        Assert.Equal(HttpStatusCode.OK, (await http.GetAsync("/", Cancellation)).StatusCode);
        await UntilAsync("select period_start = '2020-02-01' from latest_forecasts where reservoir_id = 'r1'");
        await site.SaysAsync($"Reservoir r0 is held up. It is waiting for the open transaction of process {pid}");
        Assert.Contains(
            $"process {pid}",
            await ScalarAsync<string>("select warning from latest_forecasts where reservoir_id = 'r0'")
        );
        Assert.Matches(
            """forecaster_reservoir_waiting\{reservoir="r0"\} 1""",
            await http.GetStringAsync("/metrics", Cancellation)
        );

        await forgotten.CommitAsync();
        await UntilAsync("select period_start = '2020-02-01' from latest_forecasts where reservoir_id = 'r0'");
    }

    [Theory]
    [InlineData("select from reservoirs where id = 'r0' for update")]
    [InlineData("select from forecasts where reservoir_id = 'r0' for update")]
    [InlineData("select from reservoir_work where reservoir_id = 'r0' for update")]
    public async Task A_locked_row_delays_only_its_reservoir(string locking)
    {
        const string Published = "select reservoir_id from forecasts where period_start = '2020-02-01' order by 1";
        await ImportFleetAsync(2);
        await IngestAsync();
        Clock.Advance(TimeSpan.FromDays(31));
        await ExecuteAsync("insert into observations select id, '2020-01-01', 90 from reservoirs");
        await using var forgotten = await Database.BeginAsync(Cancellation);
        await forgotten.ExecuteAsync(locking);

        await IngestAsync();
        Assert.Equal(["r1"], await QueryAsync<string>(Published));

        await forgotten.CommitAsync();
        await IngestAsync();
        Assert.Equal(["r0", "r1"], await QueryAsync<string>(Published));
    }

    [Theory]
    [InlineData("truncate forecasts cascade")]
    [InlineData("truncate model_fits cascade")]
    [InlineData("delete from forecasts")]
    [InlineData("delete from outlooks where lead > 6")]
    [InlineData("truncate volume_outlooks")]
    [InlineData("delete from reservoir_work")]
    [InlineData("truncate reservoir_inputs")]
    public async Task Whatever_is_deleted_is_published_again(string sql)
    {
        await PublishLakeAsync();
        var mean = await ScalarAsync<double>("select mean from latest_forecasts");

        await ExecuteAsync(sql);
        Assert.Equal(1, await CountAsync("latest_forecasts"));
        await IngestAsync();

        Assert.Equal(mean, await ScalarAsync<double>("select mean from latest_forecasts"));
        Assert.Equal(12, await CountAsync("outlooks"));
        Assert.Equal(2, await CountAsync("volume_outlooks"));
        Assert.Equal(
            0,
            await CountAsync("reservoir_inputs join reservoir_work using (reservoir_id) where version <> seen_version")
        );
    }

    [Fact]
    public async Task Schedules_that_are_deleted_come_back()
    {
        await using var site = await Site.ReadyAsync(Connection);

        // Quartz's own lock comes first, or the two could deadlock.
        await ExecuteAsync(
            """
            select from quartz.qrtz_locks where lock_name = 'TRIGGER_ACCESS' for update;
            delete from quartz.qrtz_cron_triggers;
            delete from quartz.qrtz_triggers where trigger_type = 'CRON'
            """
        );

        await site.SaysAsync("The schedule of refit was missing");
        await ImportFleetAsync(1);
        await UntilAsync("exists (select from forecasts)");
    }

    [Theory]
    [InlineData("update reservoirs set time_zone = 'Etc/UTC+5'", "not an IANA name")]
    [InlineData("truncate schema_versions", "records the migrations")]
    [InlineData("delete from reservoirs", "foreign key")]
    public async Task What_could_not_be_made_good_is_refused(string sql, string message)
    {
        await PublishLakeAsync();

        var refusal = await Assert.ThrowsAsync<Npgsql.PostgresException>(() => ExecuteAsync(sql));

        Assert.Contains(message, refusal.Message);
    }

    [Fact]
    public async Task The_page_of_a_row_that_cannot_be_used_says_what_to_fix()
    {
        await PublishLakeAsync();
        await ExecuteAsync("update reservoirs set candidates = array[['AR(1)', 'PAR']]");
        await using var site = await Site.ReadyAsync(Connection);

        var page = await site.Http.GetAsync("/reservoirs/lake", Cancellation);

        Assert.Contains("not a plain list", await page.Content.ReadAsStringAsync(Cancellation));
    }

    [Fact]
    public async Task Escape_characters_reach_neither_the_log_nor_the_terminal()
    {
        await ImportFleetAsync(1);
        await ExecuteAsync(@"update reservoirs set candidates = array[E'\x1b[2J'], name = E'\x1b[31m'");
        var file = Folder.Write("inbox/r0/\e[2Jnotes.csv", "nothing");
        File.SetLastWriteTimeUtc(file, Command.Now.UtcDateTime);

        foreach (
            var command in (string[][])
                [
                    ["run", "--once"],
                    ["status"],
                    ["status", "--format", "csv"],
                ]
        )
        {
            await using var process = new ChildProcess([.. command, .. Connection]);
            await process.ExitAsync();

            Assert.DoesNotContain('\e', process.Output);
            Assert.Contains(@"\u001b[", process.Output);
        }
    }
}
