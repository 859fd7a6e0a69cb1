using NpgsqlTypes;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Reading.Values;
using ReservoirForecaster.Reservoirs;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Importing;

/// <summary>Readings ready for their reservoir.</summary>
internal sealed record Delivery(Reservoir Reservoir, Cadence Cadence, DatedValue[] Readings);

/// <summary>
/// Merges readings into <c>observations</c> and <c>daily_readings</c> by binary COPY. Equal values are left alone, and
/// a gap erases nothing.
/// </summary>
internal static class ReadingWriter
{
    private const int ReadingsAtOnce = 200_000;

    /// <summary>Returns how many of each reservoir's readings were new, and how many revised.</summary>
    public static async Task<Dictionary<string, (int New, int Revised)>> MergeAsync(
        Transaction transaction,
        IReadOnlyList<Delivery> deliveries,
        IProgress<double>? progress
    )
    {
        await transaction.ExecuteAsync(
            "create temporary table incoming (reservoir_id text, is_daily boolean, date date, "
                + "inflow float8) on commit drop"
        );
        Dictionary<string, (int New, int Revised)> counts = [];
        var total = deliveries.Sum(delivery => delivery.Readings.Length);
        var done = 0;
        var deliveriesAtOnce = (long)ReadingsAtOnce * deliveries.Count / Math.Max(total, 1);
        foreach (var chunk in deliveries.Chunk((int)Math.Clamp(deliveriesAtOnce, 1, deliveries.Count)))
        {
            await CopyAsync(transaction, chunk);
            foreach (var (id, added, revised) in await MergeIncomingAsync(transaction, chunk))
            {
                var before = counts.GetValueOrDefault(id);
                counts[id] = (before.New + added, before.Revised + revised);
            }

            done += chunk.Sum(delivery => delivery.Readings.Length);
            progress?.Report((double)done / Math.Max(total, 1));
        }

        return counts;
    }

    private static async Task<List<(string Id, int New, int Revised)>> MergeIncomingAsync(
        Transaction transaction,
        Delivery[] deliveries
    )
    {
        var ids = Array.ConvertAll(deliveries, delivery => delivery.Reservoir.Id);
        var counts = await transaction.QueryAsync<(string Id, int New, int Revised)>(
            """
            analyze incoming;
            select i.reservoir_id,
                   count(*) filter (where coalesce(o.inflow, d.inflow) is null)::integer,
                   count(*) filter (where coalesce(o.inflow, d.inflow) <> i.inflow)::integer
            from incoming i
            left join observations o on o.reservoir_id = any(@ids) and not i.is_daily
              and (o.reservoir_id, o.period_start) = (i.reservoir_id, i.date)
            left join daily_readings d on d.reservoir_id = any(@ids) and i.is_daily
              and (d.reservoir_id, d.date) = (i.reservoir_id, i.date)
            group by i.reservoir_id
            """,
            new { ids }
        );
        await transaction.ExecuteAsync(
            """
            insert into observations as o (reservoir_id, period_start, inflow)
            select reservoir_id, date, inflow from incoming where not is_daily
            on conflict (reservoir_id, period_start) do update set inflow = excluded.inflow, aggregated_inflow = null
            where o.inflow <> excluded.inflow or o.aggregated_inflow is not null;

            insert into daily_readings as d (reservoir_id, date, inflow)
            select reservoir_id, date, inflow from incoming where is_daily
            on conflict (reservoir_id, date) do update set inflow = excluded.inflow
            where d.inflow <> excluded.inflow;

            update reservoir_inputs i set last_fed = fed.cadence
            from unnest(@ids, @cadences) as fed (id, cadence)
            where i.reservoir_id = fed.id and fed.cadence is not null and i.last_fed is distinct from fed.cadence;

            truncate incoming
            """,
            new
            {
                ids,
                cadences = Array.ConvertAll(deliveries, delivery =>
                    delivery.Readings.Length == 0 ? null : delivery.Cadence.Name
                ),
            }
        );
        return counts;
    }

    private static async Task CopyAsync(Transaction transaction, Delivery[] deliveries)
    {
        await using var copy = await transaction.Connection.BeginBinaryImportAsync(
            "copy incoming from stdin (format binary)",
            transaction.Cancellation
        );
        foreach (var delivery in deliveries)
        {
            foreach (var reading in delivery.Readings)
            {
                await copy.StartRowAsync(transaction.Cancellation);
                await copy.WriteAsync(delivery.Reservoir.Id, NpgsqlDbType.Text, transaction.Cancellation);
                await copy.WriteAsync(
                    delivery.Cadence == Cadence.Daily,
                    NpgsqlDbType.Boolean,
                    transaction.Cancellation
                );
                await copy.WriteAsync(reading.Date, NpgsqlDbType.Date, transaction.Cancellation);
                await copy.WriteAsync(reading.Value, NpgsqlDbType.Double, transaction.Cancellation);
            }
        }

        await copy.CompleteAsync(transaction.Cancellation);
    }
}
