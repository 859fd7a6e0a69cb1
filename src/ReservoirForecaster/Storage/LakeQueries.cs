using ReservoirForecaster.Forecasting.Lakes;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Reservoirs;

namespace ReservoirForecaster.Storage;

/// <summary>Reads a reservoir's storages and plan, and its published storage outlook.</summary>
internal static class LakeQueries
{
    /// <summary>Null where it has no capacity. A storage dated after today waits for its day.</summary>
    public static async Task<LakeRecord?> LoadAsync(Transaction transaction, Reservoir reservoir, DateTimeOffset now)
    {
        if (reservoir.Lake is not { } lake)
        {
            return null;
        }

        var row = await transaction.QuerySingleAsync<InputsRow>(
            """
            select s.dates, s.storages, p.period_starts, p.releases
            from (select array_agg(date) as dates, array_agg(storage) as storages
                  from storage_readings where reservoir_id = @Id and date <= @today) s,
                 (select array_agg(period_start) as period_starts, array_agg(release) as releases
                  from release_plans where reservoir_id = @Id) p
            """,
            new { reservoir.Id, today = reservoir.DateAt(now) }
        );
        return new LakeRecord(
            lake,
            History.Pair(row.Dates, row.Storages),
            History.Pair(row.PeriodStarts, row.Releases)
        );
    }

    /// <summary>Null where none is published.</summary>
    public static async Task<StorageOutlook?> OutlookAsync(Transaction transaction, Reservoir reservoir)
    {
        var rows = await transaction.QueryAsync<StorageRow>(StorageRow.Query, new { id = reservoir.Id });
        return rows is [var first, ..]
            ? new StorageOutlook(
                new DatedValue(first.StorageDate, first.Storage),
                rows.ConvertAll(row => row.ToForecast(reservoir.Step)),
                Warning: null
            )
            : null;
    }

    private sealed record InputsRow(
        DateOnly[]? Dates,
        double[]? Storages,
        DateOnly[]? PeriodStarts,
        double[]? Releases
    );
}
