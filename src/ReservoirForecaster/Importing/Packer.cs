using ReservoirForecaster.Storage;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Importing;

/// <summary>Renews each copy of a <see cref="PackedTable"/> once many readings lie beyond it.</summary>
internal sealed class Packer(Database database, ILogger<Packer> logger)
{
    // Small, since whoever writes to these series waits meanwhile.
    private const int BatchSize = 50;

    private const int MostRowsUnpacked = 60;

    public async Task PackDueAsync(CancellationToken cancellation)
    {
        foreach (var table in (PackedTable[])[PackedTable.Days, PackedTable.Predictors])
        {
            var due = await database.QueryAsync<string>(
                $"select {table.Owner} from {table.Packs} where has_news",
                null,
                cancellation
            );
            try
            {
                await Lanes.ForEachAsync(
                    due.Chunk(BatchSize),
                    batch => PackAsync(table, batch, cancellation),
                    cancellation
                );
            }
            catch (Exception exception) when (Database.IsOwnFault(exception))
            {
                logger.PackingFailed(exception.Message);
            }
        }
    }

    private async Task PackAsync(PackedTable table, string[] batch, CancellationToken cancellation)
    {
        var (readings, packs, owner, value) = table;
        await using var transaction = await database.BeginAsync(cancellation);

        // A series that is being written to is left for the next run.
        var locked = await transaction.QueryAsync<string>(
            $"{Locks.WaitBriefly}; select {owner} from {packs} where {owner} = any(@batch) and has_news for update skip locked",
            new { batch }
        );

        // After the lock and apart from it, so that it reads all that the last writer stored. No row is updated twice,
        // which would check its foreign key, and so wait for a rename that is waiting for this.
        await transaction.ExecuteAsync(
            $"""
            update {packs} pack
            set has_news = false, (readings, valid_before) = (
                select string_agg(packed(date, {value}), ''), max(date) + 1
                from (select date, {value} from {readings} where {owner} = pack.{owner} order by date) ordered)
            where {owner} = any(@ids)
              and (select date from {readings} where {owner} = pack.{owner} and date >= pack.valid_before
                   order by date offset @MostRowsUnpacked limit 1) is not null;

            update {packs} set has_news = false where {owner} = any(@ids) and has_news
            """,
            new { ids = locked.ToArray(), MostRowsUnpacked }
        );
        await transaction.CommitAsync();
    }
}
