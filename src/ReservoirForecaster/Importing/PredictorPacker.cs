using ReservoirForecaster.Storage;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Importing;

/// <summary>Renews a predictor's copy in <c>predictor_packs</c> once many of its readings lie beyond it.</summary>
internal sealed class PredictorPacker(Database database, ILogger<PredictorPacker> logger)
{
    // Small, since whoever writes to these stations waits meanwhile.
    private const int BatchSize = 50;
    private const int MostRowsUnpacked = 60;

    // A station that is being written to is left for the next run.
    private static readonly string Lock = $"""
        {Locks.WaitBriefly};
        select predictor_id from predictor_packs where predictor_id = any(@batch) and has_news for update skip locked
        """;

    // After the lock and apart from it, so that it reads all that the last writer stored. No row is updated twice, which
    // would check its foreign key, and so wait for a rename that is waiting for this.
    private const string Pack = """
        update predictor_packs pack
        set has_news = false, (readings, valid_before) = (
            select string_agg(packed(date, value), ''), max(date) + 1
            from (select date, value from predictor_readings where predictor_id = pack.predictor_id order by date) ordered)
        where predictor_id = any(@ids)
          and (select date from predictor_readings where predictor_id = pack.predictor_id and date >= pack.valid_before
               order by date offset @MostRowsUnpacked limit 1) is not null;

        update predictor_packs set has_news = false where predictor_id = any(@ids) and has_news
        """;

    public async Task PackDueAsync(CancellationToken cancellation)
    {
        var due = await database.QueryAsync<string>(
            "select predictor_id from predictor_packs where has_news",
            null,
            cancellation
        );
        try
        {
            await Lanes.ForEachAsync(due.Chunk(BatchSize), batch => PackAsync(batch, cancellation), cancellation);
        }
        catch (Exception exception) when (Database.IsOwnFault(exception))
        {
            logger.PackingFailed(exception.Message);
        }
    }

    private async Task PackAsync(string[] batch, CancellationToken cancellation)
    {
        await using var transaction = await database.BeginAsync(cancellation);
        var locked = await transaction.QueryAsync<string>(Lock, new { batch });
        await transaction.ExecuteAsync(Pack, new { ids = locked.ToArray(), MostRowsUnpacked });
        await transaction.CommitAsync();
    }
}
