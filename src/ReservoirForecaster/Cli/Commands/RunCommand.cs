using System.CommandLine;
using ReservoirForecaster.Configuration;
using ReservoirForecaster.Demo;
using ReservoirForecaster.Hosting;
using ReservoirForecaster.Scheduling;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Cli.Commands;

internal sealed class RunCommand : ForecasterCommand
{
    private readonly Option<bool> _once;
    private readonly Option<string?> _urls;
    private readonly Option<bool> _demo;

    public RunCommand()
        : base("run", "Run the service: migrate, then ingest, score, refit and publish on schedule.")
    {
        _once = With(Define.Flag("--once", "Do whatever is due and exit, for cron or a Kubernetes CronJob."));
        _urls = With(Define.Text("--urls", "URL", "Where to listen. The default is http://127.0.0.1:5080."));
        _demo = With(Define.Flag("--demo", "Run on synthetic sample reservoirs, in a private database of their own."));
    }

    public override async Task<int> RunAsync(Invocation invocation)
    {
        var configuration = invocation.Configuration;
        configuration["Urls"] = ListenUrls.Checked(invocation.Get(_urls) ?? configuration["Urls"]);
        if (invocation.Get(_demo))
        {
            configuration = DemoReplay.Isolate(configuration);
        }

        var settings = await CheckedSettings.ReadAsync(configuration, invocation);
        try
        {
            await using var database = await invocation.OpenDatabaseAsync(settings);
            if (invocation.Get(_demo))
            {
                await invocation.Terminal.Error.WriteLineAsync("Replaying the synthetic samples' last years...");
                await DemoReplay.RunAsync(
                    configuration,
                    settings,
                    database,
                    invocation.Clock.GetUtcNow(),
                    DemoReplay.UsualYears,
                    invocation.Cancellation
                );
            }

            return invocation.Get(_once)
                ? await RunOnceAsync(invocation, configuration, settings, database)
                : await ServeAsync(invocation, configuration, settings, database);
        }
        catch (OperationCanceledException) when (!invocation.Get(_once))
        {
            return ExitCodes.Success;
        }
    }

    private static async Task<int> RunOnceAsync(
        Invocation invocation,
        IConfiguration configuration,
        Settings settings,
        Database database
    )
    {
        await Migrator.MigrateAsync(database, invocation.Cancellation);
        using var host = Hosts.Batch(configuration, settings, database, invocation.Clock);
        await host.StartAsync(invocation.Cancellation);
        var tally = await host.Services.GetRequiredService<Pipeline>().RunOnceAsync(invocation.Cancellation);
        await host.StopAsync(CancellationToken.None);

        await invocation.Terminal.Out.WriteLineAsync($"{tally}");
        return tally.Failed == 0 ? ExitCodes.Success : ExitCodes.Failure;
    }

    private static async Task<int> ServeAsync(
        Invocation invocation,
        IConfiguration configuration,
        Settings settings,
        Database database
    )
    {
        await using var app = Hosts.Service(configuration, settings, database, invocation.Clock);
        var scheduler = app.Services.GetServices<IHostedService>().OfType<SchedulerService>().Single();
        try
        {
            await StartAsync(app, invocation.Cancellation);
            await AnnounceAsync(invocation.Terminal.Out, app.Urls, database);
            await app.WaitForShutdownAsync(invocation.Cancellation);
        }
        catch (OperationCanceledException) when (scheduler.ExecuteTask is { IsFaulted: true })
        {
            // A failure that comes before the web server is up cancels the start. That is no request to stop.
        }

        // The host only logs what ended a background service.
        if (scheduler.ExecuteTask?.Exception?.InnerException is { } failure)
        {
            throw failure;
        }

        return ExitCodes.Success;
    }

    private static async Task StartAsync(WebApplication app, CancellationToken cancellation)
    {
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception exception) when (exception is IOException or System.Net.Sockets.SocketException)
        {
            throw new OperationFailedException($"{exception.Message} Choose another address with --urls.");
        }
    }

    private static async Task AnnounceAsync(TextWriter output, IEnumerable<string> urls, Database database)
    {
        await output.WriteLineAsync($"Listening on {string.Join(" and ", urls)} (Ctrl-C stops it)");
        if (database.Cluster is { } cluster)
        {
            await output.WriteLineAsync(
                $"""
                Connect with:  {cluster.Server.Address.PsqlLine()}
                Then paste:    select reservoir_id, period_start, model, round(mean) as mean, observed, round(error) as error, unit
                               from forecasts where superseded_at is null order by period_start desc, reservoir_id limit 12;
                """
            );
        }

        await output.FlushAsync();
    }
}
