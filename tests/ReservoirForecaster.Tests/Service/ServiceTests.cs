using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

namespace ReservoirForecaster.Tests.Service;

public sealed class ServiceTests(TestServer server) : DatabaseTest(server)
{
    [Fact]
    public async Task The_schedule_scores_a_row_written_by_sql_and_the_routes_show_it()
    {
        await PublishLakeAsync();
        await using var site = await Site.ReadyAsync(Connection);

        await ExecuteAsync("insert into observations values ('lake', '2020-01-01', 90)");
        await UntilAsync("select scored = 1 from forecast_skill");

        var latest = (await site.Http.GetFromJsonAsync<JsonElement>("/api/reservoirs", Cancellation))[0];
        var issued = await site.Http.GetFromJsonAsync<JsonElement>("/api/reservoirs/lake/forecasts", Cancellation);
        var metrics = await site.Http.GetStringAsync("/metrics", Cancellation);
        Assert.Equal(
            await QueryAsync<string>(
                "select column_name::text from information_schema.columns where table_name "
                    + "= 'latest_forecasts' order by ordinal_position"
            ),
            latest.EnumerateObject().Select(field => field.Name)
        );
        Assert.Equal("2020-02-01", latest.GetProperty("period_start").GetString());
        Assert.Equal(90, issued[1].GetProperty("observed").GetDouble());
        Assert.Contains(
            $$"""forecaster_forecast_last_error{reservoir="lake",unit="m3/s"} {{issued[1].GetProperty("error").GetRawText()[..8]}}""",
            metrics
        );
        Assert.All(
            [
                "forecast_mean",
                "forecast_skill",
                "residuals_white",
                "data_age_seconds",
                "job_duration_seconds_count",
                "job_failures_total",
                "job_last_success_timestamp_seconds",
            ],
            name => Assert.Contains($"\nforecaster_{name}{{", metrics)
        );
        Assert.Equal(
            HttpStatusCode.NotFound,
            (await site.Http.GetAsync("/api/reservoirs/none/forecasts", Cancellation)).StatusCode
        );
        Assert.Contains("exceed_90", await site.Http.GetStringAsync("/openapi/v1.json", Cancellation));
        Assert.Equal(2, await CountAsync("quartz.qrtz_cron_triggers where time_zone_id = 'UTC'"));
        Assert.Equal(1, await CountAsync("quartz.qrtz_scheduler_state"));
    }

    [Fact]
    public async Task Traces_and_logs_go_over_otlp_when_it_is_configured()
    {
        ConcurrentBag<string> received = [];
        await using var collector = await LoopbackServer.StartAsync(async context =>
            received.Add($"{context.Request.Path} {await new StreamReader(context.Request.Body).ReadToEndAsync()}")
        );
        (await ImportAsync(Samples.Periods(), "--unit", "cfs")).Succeeded();

        await using var run = new ChildProcess(
            ["run", "--once", .. Connection],
            new() { ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Url, ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf" }
        );

        Assert.Equal(0, await run.ExitAsync());
        Assert.Contains(received, body =>
            body.StartsWith("/v1/traces", StringComparison.Ordinal)
            && body.Contains("insert into model_fits", StringComparison.Ordinal)
        );
        Assert.Contains(received, body =>
            body.StartsWith("/v1/logs", StringComparison.Ordinal)
            && body.Contains("1 published", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("America/Los_Angeles", "de_DE.UTF-8")]
    [InlineData("Asia/Kolkata", "th_TH.UTF-8")]
    public async Task The_machines_zone_and_locale_change_nothing(string zone, string locale)
    {
        var csv = Samples.Periods();
        var environment = new Dictionary<string, string>
        {
            ["TZ"] = zone,
            ["PGTZ"] = zone,
            ["LANG"] = locale,
            ["LC_ALL"] = locale,
        };
        string[][] commands =
        [
            ["import", Folder.Write("flows.csv", csv), "--reservoir", "lake", "--unit", "cfs"],
            ["run", "--once"],
            ["status", "--format", "csv"],
        ];
        var output = "";
        foreach (var command in commands)
        {
            await using var process = new ChildProcess([.. command, .. Connection], environment);
            Assert.Equal(0, await process.ExitAsync());
            output = process.Output;
        }

        var expected = (await Command.RunAsync(["forecast", "-", "--format", "json"], csv))
            .Json[0]
            .GetProperty("mean")
            .GetRawText();
        Assert.Contains(",2020-01-01,", output);
        Assert.Contains($",{expected},", output);
    }
}
