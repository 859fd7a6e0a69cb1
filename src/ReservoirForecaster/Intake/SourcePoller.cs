using ReservoirForecaster.Configuration;
using ReservoirForecaster.Importing;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Intake;

/// <summary>
/// Polls a configured source and stores what it sends. Its version is kept only with its readings, so a rejected answer
/// is asked for again.
/// </summary>
internal sealed class SourcePoller(Database database, Receiver receiver, TimeProvider clock)
{
    /// <exception cref="OperationFailedException">
    /// It could not be fetched, or was rejected. Either is recorded.
    /// </exception>
    public async Task<WorkTally> PollAsync(SourceSettings source, CancellationToken cancellation)
    {
        var today = DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime);
        var digest = source.DigestOn(today);
        var arrival = new Arrival(WayIn.Url, source.Name, source.ReservoirId) { Redact = source.Redact };
        var known = await database.QueryAsync<SourceVersion>(
            "select etag, last_modified from source_versions where request_digest = @digest",
            new { digest },
            cancellation
        );

        if (
            await FetchAsync(arrival, source, today, known.SingleOrDefault(), cancellation)
            is not var (content, version)
        )
        {
            await receiver.RecordAsync(arrival, IngestOutcome.NotModified, null, cancellation);
            return default;
        }

        try
        {
            await receiver.ReceiveAsync(
                arrival with
                {
                    AlsoStore = transaction => KeepVersionAsync(transaction, source.Name, digest, version),
                },
                () => Task.FromResult((content, new ImportRequest(source.ReservoirId, source.Options))),
                progress: null,
                cancellation
            );
            return new WorkTally(Files: 1);
        }
        catch (InputException refusal)
        {
            throw new OperationFailedException(source.Redact(refusal.Message));
        }
    }

    private static Task<int> KeepVersionAsync(
        Transaction transaction,
        string name,
        string digest,
        SourceVersion version
    ) =>
        transaction.ExecuteAsync(
            """
            delete from source_versions where name = @name;
            insert into source_versions values (@digest, @name, @Etag, @LastModified::timestamptz)
            on conflict do nothing
            """,
            new
            {
                name,
                digest,
                version.Etag,
                version.LastModified,
            }
        );

    private async Task<SourceAnswer?> FetchAsync(
        Arrival arrival,
        SourceSettings source,
        DateOnly today,
        SourceVersion? known,
        CancellationToken cancellation
    )
    {
        try
        {
            return await SourceFetcher.FetchAsync(source, source.UrlOn(today), known, cancellation);
        }
        catch (Exception exception) when (exception is OperationFailedException or InputException)
        {
            var outcome = exception is InputException ? IngestOutcome.Rejected : IngestOutcome.Failed;
            await receiver.RecordAsync(arrival, outcome, exception.Message, cancellation);
            throw new OperationFailedException(exception.Message);
        }
    }
}
