using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Importing;

/// <summary>A table of dated values by owner, into which readings are merged. Equal values are left alone.</summary>
internal sealed class SeriesTable(string table, string owner, string date, string value)
{
    private readonly string _merge = $"""
        with changes as (
            select incoming.day, incoming.number, stored.{value} is null as is_new
            from unnest(@dates, @values) as incoming (day, number)
            left join {table} stored on stored.{owner} = @id and stored.{date} = incoming.day
            where stored.{value} is distinct from incoming.number
        ), merged as (
            insert into {table} ({owner}, {date}, {value}) select @id, day, number from changes
            on conflict ({owner}, {date}) do update set {value} = excluded.{value}
        )
        select count(*) filter (where is_new)::integer, count(*) filter (where not is_new)::integer from changes
        """;

    public static SeriesTable PredictorReadings { get; } = new("predictor_readings", "predictor_id", "date", "value");

    public static SeriesTable StorageReadings { get; } = new("storage_readings", "reservoir_id", "date", "storage");

    public static SeriesTable ReleasePlans { get; } = new("release_plans", "reservoir_id", "period_start", "release");

    public Task<(int New, int Revised)> MergeAsync(Transaction transaction, string id, DatedValue[] readings) =>
        transaction.QuerySingleAsync<(int New, int Revised)>(
            _merge,
            new
            {
                id,
                dates = Array.ConvertAll(readings, reading => reading.Date),
                values = Array.ConvertAll(readings, reading => reading.Value),
            }
        );
}
