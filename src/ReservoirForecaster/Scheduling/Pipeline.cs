using ReservoirForecaster.Configuration;
using ReservoirForecaster.Importing;
using ReservoirForecaster.Intake;
using ReservoirForecaster.Publishing;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Scheduling;

/// <summary>What the jobs do, whether Quartz, <c>run --once</c> or the demo's replay calls them.</summary>
internal sealed class Pipeline(
    Settings settings,
    JobRecorder recorder,
    Inbox inbox,
    SourcePoller poller,
    DailyAggregator aggregator,
    WorkQueue queue,
    QueueWorker worker,
    Retention retention
)
{
    /// <summary>Takes the inbox, scores new observations and publishes from the stored models.</summary>
    public Task<WorkTally> IngestAsync(CancellationToken cancellation) =>
        recorder.RunAsync(
            JobNames.Ingest,
            async () => await inbox.TakeAllAsync(cancellation) + await PublishAsync(refit: false, cancellation),
            cancellation
        );

    /// <summary>Refits every reservoir whose data or settings have changed, and then prunes old history.</summary>
    public Task<WorkTally> RefitAsync(CancellationToken cancellation) =>
        recorder.RunAsync(
            JobNames.Refit,
            async () =>
            {
                var tally = await PublishAsync(refit: true, cancellation);
                await retention.PruneAsync(cancellation);
                return tally;
            },
            cancellation
        );

    /// <summary>A source that fails is recorded, and stops nothing else.</summary>
    public async Task<WorkTally> PollAsync(SourceSettings source, CancellationToken cancellation)
    {
        try
        {
            return await recorder.RunAsync(
                JobNames.Of(source),
                () => poller.PollAsync(source, cancellation),
                cancellation
            );
        }
        catch (OperationFailedException)
        {
            return new WorkTally(Failed: 1);
        }
    }

    /// <summary>Every job in turn. Publishing waits for the refit, which would supersede it at once.</summary>
    public async Task<WorkTally> RunOnceAsync(CancellationToken cancellation)
    {
        WorkTally tally = default;
        foreach (var source in settings.Sources)
        {
            tally += await PollAsync(source, cancellation);
        }

        tally += await recorder.RunAsync(JobNames.Ingest, () => inbox.TakeAllAsync(cancellation), cancellation);
        tally += await RefitAsync(cancellation);
        return tally;
    }

    private async Task<WorkTally> PublishAsync(bool refit, CancellationToken cancellation)
    {
        await aggregator.AggregateDueAsync(cancellation);
        return await worker.DrainAsync(token => queue.EnqueueAsync(refit, token), cancellation);
    }
}
