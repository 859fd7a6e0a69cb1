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
            with standing as (
                select s.* from suspects s
                join storage_readings r on (r.reservoir_id, r.date, r.storage) = (s.reservoir_id, s.first_date, s.value)
                where s.reservoir_id = @Id and s.what = 'storage')
            select (select string_agg(packed(date, storage), '') from storage_readings
                    where reservoir_id = @Id and date <= @today) as storages,
                   (select string_agg(packed(period_start, release), '') from release_plans
                    where reservoir_id = @Id) as releases,
                   array(select first_date from standing where accepted_at is not null) as accepted,
                   array(select first_date from standing where cause = 'flagged') as flagged
            """,
            new { reservoir.Id, today = reservoir.DateAt(now) }
        );
        return new LakeRecord(lake, PackedValues.Unpack(row.Storages), PackedValues.Unpack(row.Releases))
        {
            Verdicts = Verdicts.Of(row.Accepted, row.Flagged),
        };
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

    private sealed record InputsRow(byte[]? Storages, byte[]? Releases, DateOnly[] Accepted, DateOnly[] Flagged);
}
