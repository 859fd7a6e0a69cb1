using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;

namespace ReservoirForecaster.Tests.Intake;

[Collection(LongWaits.Collection)]
public sealed class SourceTests(TestServer server) : DatabaseTest(server)
{
    private const string Secret = "s3cr3t-t0ken";

    [Fact]
    public async Task A_busy_server_is_tried_again_and_an_unchanged_answer_is_not_sent_twice()
    {
        ConcurrentQueue<string> requests = [];
        await using var agency = await LoopbackServer.StartAsync(context =>
        {
            requests.Enqueue(
                $"{context.Request.Query["from"]} {context.Request.Headers["X-Key"]} {context.Request.Headers.IfNoneMatch}".TrimEnd()
            );
            context.Response.Headers.ETag = "\"v1\"";
            context.Response.StatusCode = requests.Count switch
            {
                1 => 503,
                2 => 200,
                _ => 304,
            };
            return requests.Count == 2 ? context.Response.WriteAsync(Samples.Periods()) : Task.CompletedTask;
        });
        string[] source =
        [
            .. Source($"{agency.Url}/flows?from={{today-5}}"),
            $"--Forecaster:Sources:0:Headers:X-Key={Secret}",
        ];

        await RunOnceAsync(source);
        await RunOnceAsync(source);

        Assert.Equal([$"2019-12-31 {Secret}", $"2019-12-31 {Secret}", $"2019-12-31 {Secret} \"v1\""], requests);
        Assert.Equal(
            ["stored", "not_modified"],
            await QueryAsync<string>("select outcome from ingests where source = 'url' order by id")
        );
        Assert.Equal(1, await CountAsync("forecasts"));
    }

    [Theory]
    [InlineData("STATION_ID,DURATION,SENSOR_TYPE,DATE TIME,VALUE,UNITS\n")]
    [InlineData("""{"type": "FeatureCollection", "features": []}""")]
    public async Task An_empty_table_is_no_news_and_no_failure(string answer)
    {
        await using var agency = await LoopbackServer.StartAsync(context => context.Response.WriteAsync(answer));

        await RunOnceAsync(Source(agency.Url));

        Assert.Equal("not_modified", await ScalarAsync<string>("select outcome from ingests"));
    }

    [Theory]
    [InlineData("missing", 1, "404")]
    [InlineData("broken", 3, "500")]
    [InlineData("endless", 1, "limit of 1 MB")]
    [InlineData("stalled", 3, "within 1 s")]
    [InlineData("echo", 1, "is not a flow")]
    public async Task A_failing_source_is_recorded_without_its_secret_and_stops_nothing_else(
        string behaviour,
        int attempts,
        string reason
    )
    {
        var requests = 0;
        await using var agency = await LoopbackServer.StartAsync(async context =>
        {
            Interlocked.Increment(ref requests);
            context.Response.StatusCode = behaviour switch
            {
                "missing" => 404,
                "broken" => 500,
                _ => 200,
            };
            await context.Response.WriteAsync(
                behaviour == "endless"
                    ? new string('1', 2 << 20)
                    : $"date,inflow\n2019-01-01,bad key {context.Request.Query["key"]}\n"
            );
            await Task.Delay(behaviour == "stalled" ? Timeout.Infinite : 0, context.RequestAborted);
        });
        (await ImportAsync(Samples.Periods(), "--unit", "cfs")).Succeeded();

        await using var run = RunningProgram.Start([
            "run",
            "--once",
            .. Connection,
            .. Source($"{agency.Url}/flows?key={Secret}"),
            "--Logging:LogLevel:Default=Debug",
            "--Forecaster:Sources:0:MaxMegabytes=1",
            $"--Forecaster:Sources:0:TimeoutSeconds={(behaviour == "stalled" ? 1 : 60)}",
        ]);

        Assert.Equal(1, await run.ExitAsync());
        Assert.Equal(attempts, requests);
        Assert.Equal(1, await CountAsync("forecasts"));
        Assert.Contains(reason, await ScalarAsync<string>("select message from ingests where source = 'url'"));
        Assert.Contains(reason, run.Output);
        Assert.DoesNotContain(
            Secret,
            run.Output
                + string.Concat(
                    await QueryAsync<string>("select i::text from ingests i union all select j::text from job_runs j")
                )
        );
    }

    [Fact]
    public async Task The_service_polls_on_the_sources_schedule_and_forgets_a_source_that_is_removed()
    {
        await using var agency = await LoopbackServer.StartAsync(context =>
            context.Response.WriteAsync(Samples.Periods())
        );
        await using (
            var site = await Site.ReadyAsync([
                .. Connection,
                .. Source($"{agency.Url}/?key={Secret}"),
                "--Forecaster:Sources:0:Cron=* * * * * ?",
            ])
        )
        {
            await UntilAsync("select count(*) = 1 from forecasts");
            Assert.DoesNotContain(Secret, await site.Http.GetStringAsync("/metrics", Cancellation));
        }

        await using var restarted = await Site.ReadyAsync(Connection);
        Assert.Equal(0, await CountAsync("quartz.qrtz_job_details where job_group = 'source'"));
    }

    [Fact]
    public async Task A_faulty_source_is_refused_at_start_up_without_its_url()
    {
        var run = await RunAsync(
            "run",
            "--once",
            $"--Forecaster:Sources:0:Url=file:///{Secret}",
            "--Forecaster:Sources:0:DateOrder=dym"
        );

        run.Refused("Sources:0:Url", "Sources:0:Reservoir", "Sources:0:DateOrder");
        Assert.DoesNotContain(Secret, run.Error);
    }

    private static string[] Source(string url) =>
        [
            $"--Forecaster:Sources:0:Url={url}",
            "--Forecaster:Sources:0:Reservoir=lake",
            "--Forecaster:Sources:0:Unit=cfs",
        ];
}
