using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.RateLimiting;
using ReservoirForecaster.Importing;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Intake;

/// <summary>
/// Lets the service's arrivals through to the <see cref="Receiver"/>: one at a time for each reservoir, and no more at once
/// than the heap and the pool of connections can take.
/// </summary>
internal sealed class Admission(Receiver receiver, Delays delays) : IDisposable
{
    private const int MostAtOnce = 4;
    private const double ShareOfHeap = 0.65;
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);
    private static readonly int Megabytes = (int)(ShareOfHeap * (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20));

    private readonly ConcurrencyLimiter _memory = new(InOrder(Megabytes));
    private readonly PartitionedRateLimiter<string> _turns = PartitionedRateLimiter.Create<string, string>(id =>
        RateLimitPartition.GetConcurrencyLimiter(id, _ => InOrder(permits: 1))
    );
    private readonly ConcurrentDictionary<string, (long At, string Reason)> _lastFoundLocked = new();

    /// <summary>Whatever its end, it is recorded, unless the database is away or it is an inbox file that must wait.</summary>
    /// <param name="arrival">Where it came from.</param>
    /// <param name="load">Fills the parcel, and says what to do with it. It may refuse, as the reader may.</param>
    /// <param name="cancellation">Stops the work, and stores nothing.</param>
    /// <exception cref="InputException">It was rejected.</exception>
    /// <exception cref="BusyException">It can be sent again later.</exception>
    public async Task<ImportReport> ReceiveAsync(
        Arrival arrival,
        Func<Parcel, Task<ImportRequest>> load,
        CancellationToken cancellation
    )
    {
        try
        {
            using var parcel = new Parcel();
            var request = await load(parcel);
            return await AdmitAsync(arrival, parcel, request, cancellation);
        }
        catch (InputException refusal)
        {
            await receiver.RecordRefusalAsync(arrival, refusal, cancellation);
            throw;
        }
        catch (Exception exception) when (Database.IsOwnFault(exception) && arrival.Way != WayIn.Inbox)
        {
            await receiver.RecordAsync(arrival, IngestOutcome.Failed, exception.Message, CancellationToken.None);
            throw;
        }
    }

    public void Dispose()
    {
        _memory.Dispose();
        _turns.Dispose();
    }

    private static ConcurrencyLimiterOptions InOrder(int permits) =>
        new() { PermitLimit = permits, QueueLimit = int.MaxValue };

    private static InputException TooLarge(string name) =>
        new(
            $"{name} is too large for this service's memory. Split it into several files, or load it with the import command."
        )
        {
            IsTooLarge = true,
        };

    private async Task<ImportReport> AdmitAsync(
        Arrival arrival,
        Parcel parcel,
        ImportRequest request,
        CancellationToken cancellation
    )
    {
        var megabytes = Math.Max(parcel.MemoryNeeded >> 20, Megabytes / MostAtOnce);
        if (megabytes > Megabytes)
        {
            throw TooLarge(arrival.Name);
        }

        var id = arrival.ReservoirId ?? "";
        var arrived = Stopwatch.GetTimestamp();
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(LongestWait);
        try
        {
            using var turn = await _turns.AcquireAsync(id, permitCount: 1, patience.Token);
            if (_lastFoundLocked.TryGetValue(id, out var locked) && locked.At > arrived)
            {
                // The one before it in the line has just waited in vain.
                throw new BusyException(locked.Reason);
            }

            using var room = await _memory.AcquireAsync((int)megabytes, patience.Token);
            return await StoreAsync(arrival, parcel, request, cancellation);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new BusyException("Too much else is being stored. Send it again later.");
        }
    }

    private async Task<ImportReport> StoreAsync(
        Arrival arrival,
        Parcel parcel,
        ImportRequest request,
        CancellationToken cancellation
    )
    {
        var id = arrival.ReservoirId ?? "";
        try
        {
            return await receiver.StoreAsync(
                arrival,
                Consignment.Of(parcel.Open()),
                request,
                progress: null,
                cancellation
            );
        }
        catch (OutOfMemoryException)
        {
            throw TooLarge(arrival.Name);
        }
        catch (Exception exception) when (Locks.TimedOut(exception))
        {
            var reason = $"Reservoir {id} is locked. {await delays.ReportAsync(id, exception, cancellation)}";
            _lastFoundLocked[id] = (Stopwatch.GetTimestamp(), reason);
            throw new BusyException(reason);
        }
    }
}
