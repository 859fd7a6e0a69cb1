using ReservoirForecaster.Presentation;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Publishing;

/// <summary>
/// Stores what follows a batch's newest readings: the updates, and the storage outlooks. Unchanged numbers are not issued
/// again.
/// </summary>
internal sealed class UpdateWriter(Transaction transaction, DateTimeOffset now)
{
    private static readonly string UpdateColumns = string.Join(", ", ForecastCells.Updates([], null, "").Columns);
    private static readonly string StorageColumns = string.Join(", ", ForecastCells.Storage([]).Columns);
    private static readonly string StorageDiffers = Figures.Differ(
        "stored",
        "incoming",
        "storage",
        "release",
        "safe_release"
    );

    // Earlier days' updates stand. Those of later days rested on readings that are gone.
    private static readonly string IssueUpdates = $"""
        update forecast_updates stored set superseded_at = @now
        from unnest(@ids, @firstDays) as replaced (reservoir_id, first_day)
        where stored.reservoir_id = any(@ids) and stored.reservoir_id = replaced.reservoir_id
          and superseded_at is null and as_of >= replaced.first_day
          and not exists (
              select from json_populate_recordset(null::forecast_updates, @updates::json) incoming
              where (incoming.reservoir_id, incoming.as_of, incoming.span) = (stored.reservoir_id, stored.as_of, stored.span)
                and (incoming.window_start, incoming.window_end, incoming.model)
                    = (stored.window_start, stored.window_end, stored.model)
                and not {Figures.Differ("stored", "incoming", "to_date")});

        insert into forecast_updates (reservoir_id, issued_at, forecast_id, {UpdateColumns})
        select reservoir_id, @now, forecast_id, {UpdateColumns}
        from json_populate_recordset(null::forecast_updates, @updates::json)
        on conflict do nothing
        """;

    // It is replaced whole, so that its leads are always of one issue.
    private static readonly string IssueStorage = $"""
        delete from storage_outlooks
        where reservoir_id = any(array(
            select reservoir_id
            from (select * from storage_outlooks where reservoir_id = any(@ids)) stored
            full join json_populate_recordset(null::storage_outlooks, @storage::json) incoming using (reservoir_id, lead)
            where (stored.forecast_id, stored.period_start, stored.storage_date, stored.release_source,
                   stored.chance_spill, stored.chance_shortage)
                  is distinct from (incoming.forecast_id, incoming.period_start, incoming.storage_date,
                                    incoming.release_source, incoming.chance_spill, incoming.chance_shortage)
               or {StorageDiffers}));

        insert into storage_outlooks (reservoir_id, issued_at, forecast_id, storage_date, storage, unit, {StorageColumns})
        select reservoir_id, @now, forecast_id, storage_date, storage, unit, {StorageColumns}
        from json_populate_recordset(null::storage_outlooks, @storage::json)
        on conflict do nothing
        """;

    /// <param name="issues">Of the batch.</param>
    /// <param name="forecasts">Each reservoir's forecast of its running period.</param>
    public Task IssueAsync(List<Issue> issues, Dictionary<string, CurrentForecast> forecasts) =>
        transaction.ExecuteAsync(
            $"{IssueUpdates}; {IssueStorage}",
            new
            {
                now,
                ids = issues.Select(issue => issue.Reservoir.Id).ToArray(),
                firstDays = issues.Select(FirstDayReplaced).ToArray(),
                updates = ForecastWriter.Rows(issues, forecasts, UpdatesOf),
                storage = ForecastWriter.Rows(issues, forecasts, StorageOf),
            }
        );

    private static DateOnly FirstDayReplaced(Issue issue) =>
        issue.Updates is [var first, ..] ? first.AsOf : issue.Outlook.Running.Start;

    private static ResultTable UpdatesOf(Issue issue) =>
        ForecastCells.Updates(issue.Updates, issue.Reservoir.Unit.Name, issue.Reservoir.Unit.VolumeUnit.Name);

    private static ResultTable StorageOf(Issue issue) =>
        ForecastCells
            .Storage(issue.Storage?.Periods ?? [])
            .With(
                ("storage_date", issue.Storage?.Start.Date),
                ("storage", issue.Storage?.Start.Value),
                ("unit", issue.Reservoir.Unit.VolumeUnit.Name)
            );
}
