using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Lakes;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Reservoirs;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Publishing;

/// <summary>
/// Stores what follows the newest readings: the updates, and the storage outlook. Unchanged numbers are not issued
/// again.
/// </summary>
internal sealed class UpdateWriter(Transaction transaction, Reservoir reservoir, DateTimeOffset now)
{
    private static readonly string UpdateColumns = string.Join(", ", ForecastCells.Updates([], null, "").Columns);
    private static readonly string StorageColumns = string.Join(", ", ForecastCells.Storage([]).Columns);

    // Earlier days' updates stand. Those of later days rested on readings that are gone.
    private static readonly string IssueUpdates = $"""
        update forecast_updates stored set superseded_at = @now
        where reservoir_id = @Id and superseded_at is null and as_of >= @from
          and not exists (
              select from json_populate_recordset(null::forecast_updates, @updates::json) incoming
              where (incoming.as_of, incoming.span, incoming.window_start, incoming.window_end, incoming.model)
                      = (stored.as_of, stored.span, stored.window_start, stored.window_end, stored.model)
                and not {Figures.Differ("stored", "incoming", "to_date")});

        insert into forecast_updates (reservoir_id, issued_at, forecast_id, {UpdateColumns})
        select @Id, @now, @forecastId, {UpdateColumns}
        from json_populate_recordset(null::forecast_updates, @updates::json)
        on conflict do nothing
        """;

    private static readonly string StorageDiffers = Figures.Differ(
        "stored",
        "incoming",
        "storage",
        "release",
        "safe_release"
    );

    // It is replaced whole, so that its leads are always of one issue.
    private static readonly string IssueStorage = $"""
        delete from storage_outlooks
        where reservoir_id = @Id and exists (
            select from (select * from storage_outlooks where reservoir_id = @Id) stored
            full join json_populate_recordset(null::storage_outlooks, @storage::json) incoming using (lead)
            where (stored.forecast_id, stored.period_start, stored.storage_date, stored.release_source,
                   stored.chance_spill, stored.chance_shortage)
                    is distinct from (@forecastId, incoming.period_start, incoming.storage_date,
                                      incoming.release_source, incoming.chance_spill, incoming.chance_shortage)
               or {StorageDiffers});

        insert into storage_outlooks (reservoir_id, issued_at, forecast_id, storage_date, storage, unit,
                                      {StorageColumns})
        select @Id, @now, @forecastId, storage_date, storage, unit, {StorageColumns}
        from json_populate_recordset(null::storage_outlooks, @storage::json)
        on conflict do nothing
        """;

    /// <param name="forecastId">The running period's forecast.</param>
    /// <param name="running">That period.</param>
    /// <param name="updates">Empty where nothing has been learnt since it began.</param>
    /// <param name="storage">Null where the reservoir has no capacity.</param>
    public Task IssueAsync(long forecastId, Period running, IReadOnlyList<Update> updates, StorageOutlook? storage)
    {
        var volumeUnit = reservoir.Unit.VolumeUnit.Name;
        var storageRows = ForecastCells
            .Storage(storage?.Periods ?? [])
            .With("storage_date", storage?.Start.Date)
            .With("storage", storage?.Start.Value)
            .With("unit", volumeUnit);
        return transaction.ExecuteAsync(
            $"{IssueUpdates}; {IssueStorage}",
            new
            {
                reservoir.Id,
                now,
                forecastId,
                from = updates is [var first, ..] ? first.AsOf : running.Start,
                updates = ForecastCells.Updates(updates, reservoir.Unit.Name, volumeUnit).ToJson(),
                storage = storageRows.ToJson(),
            }
        );
    }
}
