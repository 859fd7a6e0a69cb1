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
            select (select string_agg(packed(date, storage), '') from storage_readings
                    where reservoir_id = @Id and date <= @today) as storages,
                   (select string_agg(packed(period_start, release), '') from release_plans
                    where reservoir_id = @Id) as releases
            """,
            new { reservoir.Id, today = reservoir.DateAt(now) }
        );
        return new LakeRecord(lake, PackedValues.Unpack(row.Storages), PackedValues.Unpack(row.Releases));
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

    private sealed record InputsRow(byte[]? Storages, byte[]? Releases);
}
