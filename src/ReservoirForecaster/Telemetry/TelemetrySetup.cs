using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging.Console;
using Npgsql;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace ReservoirForecaster.Telemetry;

/// <summary>
/// Logs to standard error, metrics for Prometheus, and traces and logs over OTLP where an endpoint is set.
/// </summary>
internal static class TelemetrySetup
{
    // The default of 2,000 series would silently fold the other reservoirs into one. But the SDK sets aside every slot at
    // once, about 2.5 kB a reservoir over all the gauges, so a small heap gives them a tenth of itself at most.
    private static readonly int SeriesPerGauge = (int)
        Math.Min(100_000, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 25_000);

    public static void AddTelemetry(this IHostApplicationBuilder builder)
    {
        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging"));
        builder.Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        builder.Logging.AddSimpleConsole(console =>
        {
            console.SingleLine = true;
            console.ColorBehavior = LoggerColorBehavior.Disabled;
            console.UseUtcTimestamp = true;
            console.TimestampFormat = "yyyy-MM-ddTHH:mm:ssZ ";
        });
        builder.Services.AddMetrics().AddSingleton<StoredState>().AddSingleton<ForecasterMetrics>();

        var telemetry = builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource =>
                resource
                    .AddService("reservoir-forecaster", serviceInstanceId: Node.Name)
                    .AddEnvironmentVariableDetector()
            );
        if (new OtlpSignal("TRACES", builder.Configuration) is { IsExported: true } traces)
        {
            telemetry.WithTracing(tracing =>
                tracing
                    .AddSource(Tracing.Source.Name)
                    .AddAspNetCoreInstrumentation()
                    .AddNpgsql()
                    .AddOtlpExporter(traces.Name, traces.Configure)
            );
        }

        if (new OtlpSignal("LOGS", builder.Configuration) is { IsExported: true } logs)
        {
            telemetry.WithLogging(
                logging => logging.AddOtlpExporter(logs.Name, logs.Configure),
                options => options.IncludeFormattedMessage = true
            );
        }
    }

    public static void AddPrometheusMetrics(this IServiceCollection services)
    {
        services
            .AddOpenTelemetry()
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(ForecasterMetrics.MeterName)
                    .AddRuntimeInstrumentation()
                    .AddAspNetCoreInstrumentation()
                    .AddPrometheusExporter(exporter => exporter.ScopeInfoEnabled = false)
            );
        services.ConfigureOpenTelemetryMeterProvider(
            (provider, metrics) =>
            {
                var ownMeters = provider.GetRequiredService<IMeterFactory>();
                metrics.AddView(instrument => ViewOf(instrument, ownMeters));
            }
        );
    }

    public static void MapMetrics(this WebApplication app)
    {
        var state = app.Services.GetRequiredService<StoredState>();
        app.Services.GetRequiredService<ForecasterMetrics>();
        app.MapPrometheusScrapingEndpoint(
            "/metrics",
            meterProvider: null,
            optionsName: null,
            configureBranchedPipeline: pipeline =>
                pipeline.Use(
                    async (context, next) =>
                    {
                        await state.RefreshAsync();
                        await next(context);
                    }
                )
        );
    }

    private static MetricStreamConfiguration? ViewOf(Instrument instrument, IMeterFactory ownMeters)
    {
        // The SDK listens by a meter's name, so it would also take those of any other host in the process.
        if (instrument.Meter.Scope is IMeterFactory maker && maker != ownMeters)
        {
            return MetricStreamConfiguration.Drop;
        }

        if (instrument is not { Meter.Name: ForecasterMetrics.MeterName, IsObservable: true })
        {
            return null;
        }

        return new() { CardinalityLimit = SeriesPerGauge * ForecasterMetrics.SeriesPerReservoir(instrument) };
    }
}
