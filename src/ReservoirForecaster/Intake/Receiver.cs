using ReservoirForecaster.Importing;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Intake;

/// <summary>Reads and stores whatever arrives, and records every arrival in <c>ingests</c> with its outcome.</summary>
internal sealed class Receiver(Database database, TimeProvider clock)
{
    private const string Insert = """
        insert into ingests (received_at, source, name, reservoir_id, outcome, new, revised, unchanged, message, sha256,
                             inbox_token)
        values (@now, @source, @name, @reservoirId, @outcome, @added, @revised, @unchanged, @message, @sha256,
                @InboxToken)
        """;

    /// <summary>For a person at a terminal, who waits for any lock. The service goes through <see cref="Admission"/>.</summary>
    /// <exception cref="InputException">It was rejected: that is recorded, and nothing else is stored.</exception>
    public async Task<ImportReport> ReceiveAsync(
        Arrival arrival,
        Consignment content,
        ImportRequest request,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        try
        {
            return await StoreAsync(arrival, content, request, progress, cancellation);
        }
        catch (InputException refusal)
        {
            await RecordRefusalAsync(arrival, refusal, cancellation);
            throw;
        }
    }

    /// <summary>Stores it whole, with its record, or else stores and records nothing.</summary>
    /// <exception cref="InputException">It was rejected.</exception>
    public async Task<ImportReport> StoreAsync(
        Arrival arrival,
        Consignment content,
        ImportRequest request,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        arrival.Sha256 = content.Sha256;
        var loader = await ReadAsync(arrival, content, request, progress, cancellation);
        await using var transaction = await database.BeginAsync(cancellation);
        if (arrival.Way != WayIn.Import)
        {
            await transaction.ExecuteAsync(Locks.WaitBriefly);
        }

        var report = await loader.StoreAsync(transaction);
        var warnings = report.Warnings.Count == 0 ? null : string.Join('\n', report.Warnings.Take(100));
        await transaction.ExecuteAsync(Insert, Row(arrival, IngestOutcome.Stored, warnings, report.Total));
        await arrival.AlsoStore(transaction, report);
        await transaction.CommitAsync();
        return report;
    }

    public Task RecordRefusalAsync(Arrival arrival, InputException refusal, CancellationToken cancellation) =>
        arrival.IsNoNews(refusal)
            ? RecordAsync(arrival, IngestOutcome.NotModified, message: null, cancellation)
            : RecordAsync(arrival, IngestOutcome.Rejected, refusal.Message, cancellation);

    /// <summary>Reports what receiving it would do, and stores and records nothing.</summary>
    public async Task<ImportReport> RehearseAsync(
        Arrival arrival,
        Consignment content,
        ImportRequest request,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var loader = await ReadAsync(arrival, content, request, progress, cancellation);
        await using var neverCommitted = await database.BeginAsync(cancellation);
        return await loader.StoreAsync(neverCommitted);
    }

    /// <summary>Records an arrival that brought nothing to read.</summary>
    public Task RecordAsync(Arrival arrival, IngestOutcome outcome, string? message, CancellationToken cancellation) =>
        database.ExecuteAsync(Insert, Row(arrival, outcome, message, ReadingCounts.None), cancellation);

    // PostgreSQL's text cannot hold a zero character.
    private static string? Storable(string? text) => text?.Replace('\0', '?');

    private async Task<PartLoader> ReadAsync(
        Arrival arrival,
        Consignment content,
        ImportRequest request,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var zones = await ReservoirQueries.ZonesAsync(database, request.ReservoirId, cancellation);
        var options = request.Options with { ZonesById = zones };
        return new PartLoader(arrival.Name, content, request with { Options = options }, clock.GetUtcNow(), progress);
    }

    private object Row(Arrival arrival, IngestOutcome outcome, string? message, ReadingCounts counts) =>
        new
        {
            now = clock.GetUtcNow(),
            source = arrival.Way,
            name = Storable(arrival.Name),
            reservoirId = Storable(arrival.ReservoirId),
            outcome,
            added = counts.New,
            revised = counts.Revised,
            unchanged = counts.Unchanged,
            message = message is null ? null : Storable(arrival.Redact(message)),
            arrival.Sha256,
            arrival.InboxToken,
        };
}
