using System.Diagnostics;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Publishing;

/// <summary>Works through the queue in batches, several at once.</summary>
internal sealed class QueueWorker(WorkQueue queue, BatchPublisher batches, Pulse pulse) : IDisposable
{
    private const int SmallestBatch = 20;
    private const int LargestBatch = 120;

    private static readonly TimeSpan TimeForABatch = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan PatienceWithOthers = TimeSpan.FromSeconds(10);

    private readonly SemaphoreSlim _turn = new(1);

    /// <summary>
    /// Works until the queue is empty. It waits a little for batches that other nodes hold, in case one of them dies.
    /// </summary>
    public async Task<WorkTally> DrainAsync(Func<CancellationToken, Task> enqueue, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation);
        try
        {
            await enqueue(cancellation);
            var tally = await TakeFreeBatchesAsync(cancellation);
            var waited = Stopwatch.StartNew();
            while (waited.Elapsed < PatienceWithOthers && await queue.LengthAsync(cancellation) > 0)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(200), cancellation);
                tally += await TakeFreeBatchesAsync(cancellation);
            }

            return tally;
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>Takes a share of work that another node queued, unless this node is busy already.</summary>
    public async Task<WorkTally> AssistAsync(CancellationToken cancellation)
    {
        if (!await _turn.WaitAsync(TimeSpan.Zero, cancellation))
        {
            return default;
        }

        try
        {
            pulse.Beat();
            return await TakeFreeBatchesAsync(cancellation);
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose() => _turn.Dispose();

    private async Task<WorkTally> TakeFreeBatchesAsync(CancellationToken cancellation)
    {
        // A lane takes a connection, and a new one's first plans cost more than a reservoir's forecast.
        var queued = await queue.LengthAsync(cancellation);
        var lanes = Enumerable
            .Range(0, Math.Min(Lanes.Count, queued))
            .Select(_ => Task.Run(() => RunLaneAsync(cancellation), cancellation));
        var tallies = await Task.WhenAll(lanes);
        return tallies.Aggregate(default(WorkTally), (total, tally) => total + tally);
    }

    private async Task<WorkTally> RunLaneAsync(CancellationToken cancellation)
    {
        WorkTally tally = default;
        var size = SmallestBatch;
        var watch = Stopwatch.StartNew();
        pulse.Beat();
        while (await batches.TakeAsync(size, cancellation) is { } batch)
        {
            pulse.Beat();
            tally += batch;
            size = NextSize(size, watch.Elapsed);
            watch.Restart();
        }

        return tally;
    }

    // Larger batches need fewer statements. But a slow one holds its locks for long, and leaves other lanes idle at the end.
    private static int NextSize(int size, TimeSpan taken) =>
        (int)Math.Clamp(size * (TimeForABatch / taken), SmallestBatch, LargestBatch);
}
