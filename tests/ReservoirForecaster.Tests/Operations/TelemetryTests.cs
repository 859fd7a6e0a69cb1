using System.Collections.Concurrent;

namespace ReservoirForecaster.Tests.Operations;

public sealed class TelemetryTests(TestServer server) : DatabaseTest(server)
{
    [Theory]
    [InlineData("OTEL_SERVICE_NAME", "any", "/v1/logs /v1/traces")]
    [InlineData("OTEL_TRACES_SAMPLER", "always_off", "/v1/logs")]
    [InlineData("OTEL_TRACES_EXPORTER", "none", "/v1/logs")]
    [InlineData("OTEL_LOGS_EXPORTER", "none", "/v1/traces")]
    public async Task The_standard_variables_choose_what_is_exported(string variable, string value, string expected)
    {
        ConcurrentQueue<string> paths = [];
        await using var collector = await LoopbackServer.StartAsync(context =>
        {
            paths.Enqueue(context.Request.Path);
            return Task.CompletedTask;
        });
        await ImportFleetAsync(1);

        await using var run = new ChildProcess(
            ["run", "--once", .. Connection],
            new()
            {
                ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Url,
                ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
                ["no_proxy"] = "127.0.0.1",
                [variable] = value,
            }
        );

        Assert.Equal(0, await run.ExitAsync());
        Assert.Equal(expected.Split(' '), paths.Distinct().Order());
    }

    [Fact]
    public async Task Each_signal_goes_to_its_own_endpoint_with_its_own_headers()
    {
        ConcurrentQueue<string> requests = [];
        await using var collector = await LoopbackServer.StartAsync(context =>
        {
            requests.Enqueue(
                $"{context.Request.Path} {context.Request.Headers["x-team"]} {context.Request.Headers.ContentEncoding}".TrimEnd()
            );
            return Task.CompletedTask;
        });
        await ImportFleetAsync(1);

        await using var run = new ChildProcess(
            ["run", "--once", .. Connection],
            new()
            {
                ["OTEL_EXPORTER_OTLP_HEADERS"] = "x-team=all",
                ["OTEL_EXPORTER_OTLP_TRACES_ENDPOINT"] = $"{collector.Url}/spans",
                ["OTEL_EXPORTER_OTLP_TRACES_PROTOCOL"] = "http/protobuf",
                ["OTEL_EXPORTER_OTLP_TRACES_COMPRESSION"] = "gzip",
                ["OTEL_EXPORTER_OTLP_LOGS_ENDPOINT"] = $"{collector.Url}/lines",
                ["OTEL_EXPORTER_OTLP_LOGS_PROTOCOL"] = "http/protobuf",
                ["OTEL_EXPORTER_OTLP_LOGS_HEADERS"] = "x-team=logs",
                ["no_proxy"] = "127.0.0.1",
            }
        );

        Assert.Equal(0, await run.ExitAsync());
        Assert.Equal(["/lines logs", "/spans all gzip"], requests.Distinct().Order());
    }
}
