using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Reservoirs;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Publishing;

/// <summary>
/// Works through the queue in batches, one on each core. A reservoir's fit, tests and forecast commit together.
/// </summary>
internal sealed class QueueWorker(
    Database database,
    WorkQueue queue,
    ReservoirPublisher publisher,
    TimeProvider clock,
    ILogger<QueueWorker> logger
) : IDisposable
{
    private const string Savepoint = "reservoir";
    private const int MostLanes = 8;

    private readonly SemaphoreSlim _turn = new(1);

    /// <summary>
    /// Works until the queue is empty. It waits for batches that other nodes hold, in case one of them dies.
    /// </summary>
    public async Task<WorkTally> DrainAsync(Func<CancellationToken, Task> enqueue, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation);
        try
        {
            await enqueue(cancellation);
            var tally = await TakeFreeBatchesAsync(cancellation);
            while (await queue.HasWorkAsync(cancellation))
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
        if (!await queue.HasWorkAsync(cancellation) || !await _turn.WaitAsync(TimeSpan.Zero, cancellation))
        {
            return default;
        }

        try
        {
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
        var lanes = Enumerable
            .Range(0, Math.Min(Environment.ProcessorCount, MostLanes))
            .Select(_ => Task.Run(() => RunLaneAsync(cancellation), cancellation));
        var tallies = await Task.WhenAll(lanes);
        return tallies.Aggregate((total, tally) => total + tally);
    }

    private async Task<WorkTally> RunLaneAsync(CancellationToken cancellation)
    {
        WorkTally tally = default;
        while (await TakeBatchAsync(cancellation) is { } batch)
        {
            tally += batch;
        }

        return tally;
    }

    private async Task<WorkTally?> TakeBatchAsync(CancellationToken cancellation)
    {
        await using var transaction = await database.BeginAsync(cancellation);
        var claims = await WorkQueue.ClaimAsync(transaction);
        if (claims.Count == 0)
        {
            return null;
        }

        string[] ids = [.. claims.Select(claim => claim.ReservoirId)];
        var now = clock.GetUtcNow();
        var reservoirs = await ReservoirQueries.LoadAsync(transaction, ids);
        var histories = await History.LoadAsync(transaction, ids);
        var predictors = await PredictorQueries.LoadAsync(transaction, ids);
        var tally = new WorkTally(Scored: await ForecastVerifier.VerifyAsync(transaction, ids, now));
        foreach (var claim in claims)
        {
            tally += await PublishAloneAsync(
                transaction,
                claim,
                reservoirs[claim.ReservoirId],
                histories[claim.ReservoirId],
                predictors[claim.ReservoirId],
                now
            );
        }

        await transaction.CommitAsync();
        return tally;
    }

    private async Task<WorkTally> PublishAloneAsync(
        Transaction transaction,
        Claim claim,
        Outcome<Reservoir> reservoir,
        History history,
        IEnumerable<Predictor> predictors,
        DateTimeOffset now
    )
    {
        using var activity = Tracing.Source.StartActivity("publish")?.SetTag("reservoir", claim.ReservoirId);
        await transaction.SaveAsync(Savepoint);
        try
        {
            var (result, tally) = await publisher.PublishAsync(
                transaction,
                claim,
                reservoir.OrThrow(),
                history,
                predictors,
                now
            );
            await queue.CompleteAsync(transaction, claim, result);
            return tally;
        }
        catch (Exception exception) when (exception is not OperationCanceledException && !Database.IsOutage(exception))
        {
            activity?.AddException(exception);
            logger.ReservoirFailed(claim.ReservoirId, exception.Message);
            await transaction.RollBackToAsync(Savepoint);
            await queue.FailAsync(transaction, claim, exception.Message);
            return new WorkTally(Failed: 1);
        }
    }
}
