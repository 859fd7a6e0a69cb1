using NpgsqlTypes;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Reading.Values;
using ReservoirForecaster.Reservoirs;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Importing;

/// <summary>Readings ready for their reservoir, in date order.</summary>
internal sealed record Delivery(Reservoir Reservoir, Cadence Cadence, DatedValue[] Readings);

/// <summary>
/// Merges readings into <c>observations</c> or <c>daily_readings</c>. Their reservoirs are locked, so what is new can go
/// straight in by binary COPY. Equal values are left alone, and a gap erases nothing.
/// </summary>
/// <param name="table">Its name.</param>
/// <param name="date">Its column of dates.</param>
/// <param name="derived">True of a row that only stands in for a value entered directly.</param>
/// <param name="alsoSet">What else an entered value changes.</param>
internal sealed class ReadingWriter(string table, string date, string derived, string alsoSet)
{
    private static readonly ReadingWriter Days = new("daily_readings", "date", derived: "false", alsoSet: "");
    private static readonly ReadingWriter Periods = new(
        "observations",
        "period_start",
        "aggregated_inflow is not null",
        ", aggregated_inflow = null"
    );

    /// <summary>Returns how many of each reservoir's readings were new, and how many revised.</summary>
    public static async Task<Dictionary<string, (int New, int Revised)>> MergeAsync(
        Transaction transaction,
        List<Delivery> deliveries
    )
    {
        var filled = deliveries.FindAll(delivery => delivery.Readings.Length > 0);
        List<Change> changes =
        [
            .. await Periods.StoreAsync(transaction, filled.FindAll(delivery => delivery.Cadence != Cadence.Daily)),
            .. await Days.StoreAsync(transaction, filled.FindAll(delivery => delivery.Cadence == Cadence.Daily)),
        ];
        await NoteCadencesAsync(
            transaction,
            [.. filled.GroupBy(delivery => delivery.Reservoir.Id).Select(own => own.Last())]
        );
        return changes
            .GroupBy(change => change.Id)
            .ToDictionary(
                own => own.Key,
                own => (own.Sum(change => change.Added.Length), own.Sum(change => change.Revised))
            );
    }

    private static Task<int> NoteCadencesAsync(Transaction transaction, Delivery[] latest) =>
        transaction.ExecuteAsync(
            """
            update reservoir_inputs i set last_fed = fed.cadence
            from unnest(@ids, @cadences) as fed (id, cadence)
            where i.reservoir_id = any(@ids) and i.reservoir_id = fed.id and i.last_fed is distinct from fed.cadence
            """,
            new
            {
                ids = Array.ConvertAll(latest, delivery => delivery.Reservoir.Id),
                cadences = Array.ConvertAll(latest, delivery => delivery.Cadence.Name),
            }
        );

    private static Change Compare(Delivery delivery, Stored stored)
    {
        if (stored.Readings is null)
        {
            return new Change(delivery.Reservoir.Id, Added: delivery.Readings, Replaced: [], Revised: 0);
        }

        var before = PackedValues.Unpack(stored.Readings).ToDictionary(row => row.Date, row => row.Value);
        HashSet<DateOnly> standIns = [.. stored.Derived ?? []];
        var added = Array.FindAll(delivery.Readings, reading => !before.ContainsKey(reading.Date));
        var replaced = Array.FindAll(delivery.Readings, reading =>
            IsRevised(reading) || standIns.Contains(reading.Date)
        );
        return new Change(delivery.Reservoir.Id, added, replaced, Revised: replaced.Count(IsRevised));

        bool IsRevised(DatedValue reading) => before.TryGetValue(reading.Date, out var old) && old != reading.Value;
    }

    private async Task<List<Change>> StoreAsync(Transaction transaction, List<Delivery> deliveries)
    {
        if (deliveries.Count == 0)
        {
            return [];
        }

        var stored = await LoadAsync(transaction, deliveries);
        List<Change> changes = [.. deliveries.Zip(stored, Compare)];
        if (changes.Exists(change => change.Added.Length > 0))
        {
            await CopyAsync(transaction, changes);
        }

        if (changes.Exists(change => change.Replaced.Length > 0))
        {
            await UpdateAsync(transaction, changes);
        }

        return changes;
    }

    private Task<List<Stored>> LoadAsync(Transaction transaction, List<Delivery> deliveries) =>
        transaction.QueryAsync<Stored>(
            $"""
            select stored.*
            from unnest(@ids, @firsts, @lasts) with ordinality as span (id, first, last, place),
                 lateral (select string_agg(packed({date}, inflow), '') as readings,
                                 array_agg({date}) filter (where {derived}) as derived
                          from {table} where reservoir_id = id and {date} between first and last) stored
            order by place
            """,
            new
            {
                ids = deliveries.Select(delivery => delivery.Reservoir.Id).ToArray(),
                firsts = deliveries.Select(delivery => delivery.Readings[0].Date).ToArray(),
                lasts = deliveries.Select(delivery => delivery.Readings[^1].Date).ToArray(),
            }
        );

    // The writes only fill a buffer, and awaiting each would cost more than all else here.
    private async Task CopyAsync(Transaction transaction, List<Change> changes)
    {
        await using var copy = await transaction.Connection.BeginBinaryImportAsync(
            $"copy {table} (reservoir_id, {date}, inflow) from stdin (format binary)",
            transaction.Cancellation
        );
        foreach (var change in changes.OrderBy(change => change.Id, StringComparer.Ordinal))
        {
            foreach (var reading in change.Added)
            {
                copy.StartRow();
                copy.Write(change.Id, NpgsqlDbType.Text);
                copy.Write(reading.Date, NpgsqlDbType.Date);
                copy.Write(reading.Value, NpgsqlDbType.Double);
            }
        }

        await copy.CompleteAsync(transaction.Cancellation);
    }

    private Task<int> UpdateAsync(Transaction transaction, List<Change> changes)
    {
        var rows = changes
            .SelectMany(change => change.Replaced, (change, reading) => (change.Id, reading.Date, reading.Value))
            .ToList();
        return transaction.ExecuteAsync(
            $"""
            update {table} stored set inflow = sent.inflow{alsoSet}
            from unnest(@ids, @dates, @inflows) as sent (id, day, inflow)
            where (stored.reservoir_id, stored.{date}) = (sent.id, sent.day)
            """,
            new
            {
                ids = rows.Select(row => row.Id).ToArray(),
                dates = rows.Select(row => row.Date).ToArray(),
                inflows = rows.Select(row => row.Value).ToArray(),
            }
        );
    }

    private sealed record Stored(byte[]? Readings, DateOnly[]? Derived);

    private sealed record Change(string Id, DatedValue[] Added, DatedValue[] Replaced, int Revised);
}
