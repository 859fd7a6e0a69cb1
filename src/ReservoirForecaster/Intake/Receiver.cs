using System.Security.Cryptography;
using ReservoirForecaster.Importing;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Inflows;
using ReservoirForecaster.Reading.Lakes;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Predictors;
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

    /// <param name="arrival">Where it came from.</param>
    /// <param name="load">Gives its content, and what to do with it. It may refuse, as the reader may.</param>
    /// <param name="progress">Takes the share of the readings sent so far.</param>
    /// <param name="cancellation">Stops the work, and stores nothing.</param>
    /// <exception cref="InputException">It was rejected: that is recorded, and nothing else is stored.</exception>
    public async Task<ImportReport> ReceiveAsync(
        Arrival arrival,
        Func<Task<(byte[] Content, ImportRequest Request)>> load,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        string? sha256 = null;
        try
        {
            var (content, request) = await load();
            sha256 = Convert.ToHexStringLower(SHA256.HashData(content));
            var store = Read(arrival, content, await WithZonesAsync(request, cancellation), progress);
            await using var transaction = await database.BeginAsync(cancellation);
            var report = await store(transaction);
            var warnings = report.Warnings.Count == 0 ? null : string.Join('\n', report.Warnings.Take(100));
            await transaction.ExecuteAsync(Insert, Row(arrival, IngestOutcome.Stored, warnings, sha256, report.Total));
            await arrival.AlsoStore(transaction);
            await transaction.CommitAsync();
            return report;
        }
        catch (InputException refusal) when (refusal.HasNoReadings && arrival.Way == WayIn.Url)
        {
            // A service with no news answers with an empty table.
            await RecordAsync(arrival, IngestOutcome.NotModified, null, cancellation);
            return new ImportReport([]);
        }
        catch (InputException refusal)
        {
            await database.ExecuteAsync(
                Insert,
                Row(arrival, IngestOutcome.Rejected, refusal.Message, sha256, ReadingCounts.None),
                cancellation
            );
            throw;
        }
    }

    /// <summary>Reports what receiving it would do, and stores and records nothing.</summary>
    public async Task<ImportReport> RehearseAsync(
        Arrival arrival,
        byte[] content,
        ImportRequest request,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var store = Read(arrival, content, await WithZonesAsync(request, cancellation), progress);
        await using var neverCommitted = await database.BeginAsync(cancellation);
        return await store(neverCommitted);
    }

    /// <summary>Records an arrival that brought nothing to read.</summary>
    public Task RecordAsync(Arrival arrival, IngestOutcome outcome, string? message, CancellationToken cancellation) =>
        database.ExecuteAsync(Insert, Row(arrival, outcome, message, null, ReadingCounts.None), cancellation);

    // PostgreSQL's text cannot hold a zero character.
    private static string? Storable(string? text) => text?.Replace('\0', '?');

    private async Task<ImportRequest> WithZonesAsync(ImportRequest request, CancellationToken cancellation) =>
        request with
        {
            Options = request.Options with
            {
                ZonesById = await ReservoirQueries.ZonesAsync(database, request.ReservoirId, cancellation),
            },
        };

    // Reading is slow and may refuse, so it is done before a transaction is opened. The result does the storing.
    private Func<Transaction, Task<ImportReport>> Read(
        Arrival arrival,
        byte[] content,
        ImportRequest request,
        IProgress<double>? progress
    )
    {
        var now = clock.GetUtcNow();
        if (request.Options.Holds == Holds.Predictors)
        {
            var predictors = PredictorReader.Read(content, arrival.Name, request.Options, now);
            return transaction => PredictorImporter.ImportAsync(transaction, predictors, request, now, progress);
        }

        if (request.Options.Holds is Holds.Storage or Holds.Releases)
        {
            var ofTheLake = LakeReader.Read(content, arrival.Name, request.Options, now);
            return transaction => LakeImporter.ImportAsync(transaction, ofTheLake, request, now);
        }

        var file = InflowReader.Read(content, arrival.Name, request.Options, now);
        return transaction => Importer.ImportAsync(transaction, file, request, now, progress);
    }

    private object Row(Arrival arrival, IngestOutcome outcome, string? message, string? sha256, ReadingCounts counts) =>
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
            sha256,
            arrival.InboxToken,
        };
}
