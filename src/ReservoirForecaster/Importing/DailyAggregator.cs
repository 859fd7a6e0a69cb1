using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Importing;

/// <summary>
/// Keeps the observations that come from daily readings in step with those readings, and with the clock.
/// </summary>
internal sealed class DailyAggregator(Database database, Delays delays, TimeProvider clock)
{
    /// <summary>
    /// One transaction a reservoir, so that nobody who is writing readings waits long, and none stops another.
    /// </summary>
    public async Task AggregateDueAsync(CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var due = await database.QueryAsync<string>(
            "select reservoir_id from reservoir_inputs where aggregate_at <= @now",
            new { now },
            cancellation
        );
        foreach (var id in due)
        {
            try
            {
                await using var transaction = await database.BeginAsync(cancellation);
                await transaction.ExecuteAsync(Locks.WaitBriefly);
                await AggregateIfDueAsync(transaction, [id], now);
                await transaction.CommitAsync();
            }
            catch (Exception exception) when (Database.IsOwnFault(exception))
            {
                await delays.ReportAsync(id, exception, cancellation);
            }
        }
    }

    public static async Task AggregateIfDueAsync(Transaction transaction, string[] ids, DateTimeOffset now)
    {
        // The reservoir's date comes from PostgreSQL, whose check constraint vouches for the zone.
        var due = await transaction.QueryAsync<Due>(
            """
            select r.id, r.step, r.unit, (@now at time zone r.time_zone)::date as today
            from reservoir_inputs i join reservoirs r on r.id = i.reservoir_id
            where i.reservoir_id = any(@ids) and i.aggregate_at <= @now
            order by r.id
            for update of i
            """,
            new { ids, now }
        );
        foreach (var reservoir in due)
        {
            await AggregateAsync(transaction, reservoir);
        }
    }

    private static async Task AggregateAsync(Transaction transaction, Due reservoir)
    {
        var days = (await History.LoadAsync(transaction, reservoir.Id)).Days;
        var current = Period.Containing(reservoir.Today, reservoir.Step);
        var periods = new DailyRecord(days, FlowUnit.Parse(reservoir.Unit).IsRate)
            .ToPeriods(current)
            .Where(period => Math.Abs(period.Value) < 1e18)
            .ToList();
        await transaction.ExecuteAsync(
            """
            delete from observations
            where reservoir_id = @Id and inflow = aggregated_inflow and period_start not in (select unnest(@starts))
              and period_start >= @firstDay;

            insert into observations as o (reservoir_id, period_start, inflow, aggregated_inflow)
            select @Id, period_start, inflow, inflow from unnest(@starts, @inflows) as period (period_start, inflow)
            on conflict (reservoir_id, period_start)
            do update set inflow = excluded.inflow, aggregated_inflow = excluded.inflow
            where o.inflow = o.aggregated_inflow and o.inflow <> excluded.inflow;

            update reservoir_inputs
            set aggregate_at = (select @nextStart::timestamp at time zone time_zone from reservoirs
                                where id = @Id and @awaitsPeriodEnd)
            where reservoir_id = @Id
            """,
            new
            {
                reservoir.Id,
                starts = periods.Select(period => period.Date).ToArray(),
                inflows = periods.Select(period => period.Value).ToArray(),
                // Old days may be deleted to save space. Their periods stay.
                firstDay = days is [var first, ..] ? first.Date : DateOnly.MaxValue,
                nextStart = (current + 1).Start,
                awaitsPeriodEnd = days is [.., var last] && last.Date >= current.Start,
            }
        );
    }

    private sealed record Due(string Id, Step Step, string Unit, DateOnly Today);
}
