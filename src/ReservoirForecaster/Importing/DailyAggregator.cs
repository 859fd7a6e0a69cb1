using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Importing;

/// <summary>
/// Keeps the observations that come from daily readings in step with those readings, and with the clock. It reads only the
/// years that are not in <c>daily_years</c>, and packs those that it has finished with.
/// </summary>
internal sealed class DailyAggregator(Database database, Delays delays, TimeProvider clock)
{
    private const int BatchSize = 20;

    // The reservoir's date comes from PostgreSQL, whose check constraint vouches for the zone. Old days may have been
    // deleted to save space, and their periods stay.
    private const string Load = """
        select r.id, r.step, r.unit, (@now at time zone r.time_zone)::date as today, d.dates, d.inflows,
               greatest(unpacked, (select min(date) from daily_readings where reservoir_id = r.id)) as first_day
        from reservoirs r, first_unpacked_day(r.id) unpacked,
             lateral (select array_agg(date) as dates, array_agg(inflow::float8) as inflows from daily_readings
                      where reservoir_id = r.id and date >= unpacked) d
        where r.id = any(@ids)
        """;

    private const string Store = """
        delete from observations o
        using unnest(@ids, @firstDays) as r (id, first_day)
        where o.reservoir_id = any(@ids) and o.reservoir_id = r.id and o.period_start >= r.first_day
          and o.inflow = o.aggregated_inflow
          and (o.reservoir_id, o.period_start) not in (select * from unnest(@owners, @starts));

        insert into observations as o (reservoir_id, period_start, inflow, aggregated_inflow)
        select id, start, inflow, inflow from unnest(@owners, @starts, @inflows) as period (id, start, inflow)
        on conflict (reservoir_id, period_start)
        do update set inflow = excluded.inflow, aggregated_inflow = excluded.inflow
        where o.inflow = o.aggregated_inflow and o.inflow <> excluded.inflow;

        insert into daily_years select * from unnest(@yearOwners, @years, @packs);

        update reservoir_inputs i set aggregate_at = awaited.day::timestamp at time zone r.time_zone
        from unnest(@ids, @awaited) as awaited (id, day) join reservoirs r using (id)
        where i.reservoir_id = any(@ids) and i.reservoir_id = awaited.id
        """;

    /// <summary>Small batches, so that nobody who is writing readings waits long. One that fails is taken one by one.</summary>
    public async Task AggregateDueAsync(CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var due = await database.QueryAsync<string>(
            "select reservoir_id from reservoir_inputs where aggregate_at <= @now",
            new { now },
            cancellation
        );
        foreach (var batch in due.Chunk(BatchSize))
        {
            if (await TryAggregateAsync(batch, now, cancellation) is null)
            {
                continue;
            }

            foreach (var id in batch)
            {
                if (await TryAggregateAsync([id], now, cancellation) is { } failure)
                {
                    await delays.ReportAsync(id, failure, cancellation);
                }
            }
        }
    }

    public static async Task AggregateIfDueAsync(Transaction transaction, string[] candidates, DateTimeOffset now)
    {
        // Locked first, so that what is read next holds all that the last writer stored.
        var due = await transaction.QueryAsync<string>(
            """
            select reservoir_id from reservoir_inputs
            where reservoir_id = any(@candidates) and aggregate_at <= @now order by reservoir_id for update
            """,
            new { candidates, now }
        );
        foreach (var ids in due.Chunk(BatchSize))
        {
            await StoreAsync(transaction, await transaction.QueryAsync<Unpacked>(Load, new { ids, now }));
        }
    }

    private static Task<int> StoreAsync(Transaction transaction, List<Unpacked> reservoirs)
    {
        var periods = reservoirs
            .SelectMany(each => each.Periods(), (each, period) => (each.Id, period.Date, period.Value))
            .ToList();
        var years = reservoirs.SelectMany(each => each.FinishedYears(), (each, days) => (each.Id, Days: days)).ToList();
        return transaction.ExecuteAsync(
            Store,
            new
            {
                ids = reservoirs.Select(each => each.Id).ToArray(),
                firstDays = reservoirs.Select(each => each.HasDays ? each.FirstDay : DateOnly.MaxValue).ToArray(),
                awaited = reservoirs.Select(each => each.DayAwaited()).ToArray(),
                owners = periods.Select(period => period.Id).ToArray(),
                starts = periods.Select(period => period.Date).ToArray(),
                inflows = periods.Select(period => period.Value).ToArray(),
                yearOwners = years.Select(year => year.Id).ToArray(),
                years = years.Select(year => year.Days.Key).ToArray(),
                packs = years.Select(year => DailyYears.Pack(year.Days.Key, year.Days)).ToArray(),
            }
        );
    }

    private async Task<Exception?> TryAggregateAsync(string[] ids, DateTimeOffset now, CancellationToken cancellation)
    {
        try
        {
            await using var transaction = await database.BeginAsync(cancellation);
            await transaction.ExecuteAsync(Locks.WaitBriefly);
            await AggregateIfDueAsync(transaction, ids, now);
            await transaction.CommitAsync();
            return null;
        }
        catch (Exception exception) when (Database.IsOwnFault(exception))
        {
            return exception;
        }
    }

    /// <summary>A reservoir's days since its last packed year.</summary>
    private sealed record Unpacked(
        string Id,
        Step Step,
        string Unit,
        DateOnly Today,
        DateOnly[]? Dates,
        double[]? Inflows,
        DateOnly FirstDay
    )
    {
        private readonly DatedValue[] _days = History.Pair(Dates, Inflows);

        public bool HasDays => FirstDay > DateOnly.MinValue;

        private Period Current => Period.Containing(Today, Step);

        public List<DatedValue> Periods() =>
            new DailyRecord(_days, FlowUnit.Parse(Unit).IsRate)
                .ToPeriods(Current)
                .FindAll(period => Math.Abs(period.Value) < DatedValue.Limit);

        // The last year with readings is still being written.
        public IEnumerable<IGrouping<int, DatedValue>> FinishedYears() =>
            _days.GroupBy(day => day.Date.Year).SkipLast(1).Where(year => year.Key < Today.Year);

        /// <summary>The day on which the period under way will be over, if it has readings.</summary>
        public DateOnly? DayAwaited() =>
            _days is [.., var last] && last.Date >= Current.Start ? (Current + 1).Start : null;
    }
}
