using Quartz;
using ReservoirForecaster.Configuration;
using ReservoirForecaster.Publishing;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Scheduling;

/// <summary>
/// Waits for the database, migrates it and runs Quartz. A trigger fires on one node only,
/// so every node also watches the queue and takes a share of what the job put there.
/// </summary>
internal sealed class SchedulerService(
    Settings settings,
    Database database,
    ISchedulerFactory schedulers,
    QueueWorker worker,
    Readiness readiness,
    ILogger<SchedulerService> logger
) : BackgroundService
{
    private static readonly TimeSpan QueuePoll = TimeSpan.FromSeconds(1);

    private IScheduler? _scheduler;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        try
        {
            await Outages.RetryAsync(
                () => StartSchedulerAsync(stoppingToken),
                stoppingToken,
                outage => logger.WaitingForDatabase(outage.Message)
            );
            readiness.MarkStarted();
            while (true)
            {
                await Task.Delay(QueuePoll, stoppingToken);
                await Outages.RetryAsync(
                    () => AssistAsync(stoppingToken),
                    stoppingToken,
                    outage => logger.WaitingForDatabase(outage.Message)
                );
            }
        }
        finally
        {
            if (_scheduler is not null)
            {
                await _scheduler.Shutdown(waitForJobsToComplete: true, CancellationToken.None);
            }
        }
    }

    private async Task StartSchedulerAsync(CancellationToken cancellation)
    {
        foreach (var migration in await Migrator.MigrateAsync(database, cancellation))
        {
            logger.Migrated(migration);
        }

        // Quartz creates its tables and replaces its triggers here.
        await using var turn = await Migrator.LockSchemaAsync(database, cancellation);
        _scheduler ??= await schedulers.GetScheduler(cancellation);
        await _scheduler.RemoveRetiredSourcesAsync(settings, cancellation);
        await _scheduler.Start(cancellation);
    }

    private async Task AssistAsync(CancellationToken cancellation)
    {
        try
        {
            var tally = await worker.AssistAsync(cancellation);
            if (tally != default)
            {
                logger.Assisted(tally);
            }
        }
        catch (Exception exception) when (Database.IsOutage(exception) && database.Cluster is { } cluster)
        {
            // Nobody else would restart a private cluster.
            await cluster.ReviveAsync(cancellation);
            throw;
        }
    }
}
