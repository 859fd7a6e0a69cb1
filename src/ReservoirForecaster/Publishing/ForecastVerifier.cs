using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Publishing;

/// <summary>Puts what came beside each stored forecast, of every kind, and keeps it in step with corrections.</summary>
internal static class ForecastVerifier
{
    private static readonly string VerifyForecasts = FollowObservations("forecasts", "period_start", "period_end");
    private static readonly string VerifyVolumes = FollowObservations("volume_outlooks", "window_start", "window_end");

    private static readonly string VerifyUpdatedPeriods = FollowObservations(
        "forecast_updates",
        "window_start",
        "window_end",
        only: "span <> 'season'"
    );
    private static readonly string VerifyUpdatedSeasons = FollowObservations(
        "forecast_updates",
        "window_start",
        "window_end",
        only: "span = 'season'"
    );

    /// <summary>Returns how many one-step forecasts had their <c>observed</c> set or changed.</summary>
    public static async Task<int> VerifyAsync(Transaction transaction, string[] ids, DateTimeOffset now)
    {
        var changed = await transaction.ExecuteAsync(VerifyForecasts, Parameters(ids, now, asVolumes: false));
        await ReinstateAsync(transaction, ids);
        await transaction.ExecuteAsync(VerifyUpdatedPeriods, Parameters(ids, now, asVolumes: false));
        await transaction.ExecuteAsync(
            $"{VerifyVolumes}; {VerifyUpdatedSeasons}",
            Parameters(ids, now, asVolumes: true)
        );
        return changed;
    }

    // A window is observed once it is over and has every one of its periods. Many rows may be of the same one.
    private static string FollowObservations(string table, string firstDay, string lastDay, string only = "true") =>
        $"""
            with windows as materialized (
                select f.*, total.observed
                from (select distinct reservoir_id, {firstDay} as first_day, {lastDay} as last_day
                      from {table} where reservoir_id = any(@ids) and {only}) f
                join reservoirs r on r.id = f.reservoir_id
                join unnest(@units, @factors, @areByDay) as conversion (unit, factor, is_by_day)
                  on conversion.unit = r.unit
                cross join lateral (
                    select case when sum(days) = f.last_day - f.first_day + 1
                                 and f.last_day < (@now at time zone r.time_zone)::date
                                then factor * sum(inflow * case when is_by_day then days else 1 end order by period_start)
                           end as observed
                    from (select o.period_start, o.inflow,
                                 case when r.step = 'dekad' and extract(day from o.period_start) < 21 then 10
                                      else (date_trunc('month', o.period_start::timestamp) + interval '1 month')::date
                                           - o.period_start
                                 end as days
                          from observations o
                          where o.reservoir_id = r.id and o.period_start between f.first_day and f.last_day) periods) total
            )
            update {table} stored set observed = windows.observed
            from windows
            where stored.reservoir_id = any(@ids) and {only}
              and (stored.reservoir_id, stored.{firstDay}, stored.{lastDay})
                  = (windows.reservoir_id, windows.first_day, windows.last_day)
              and stored.observed is distinct from windows.observed
            """;

    private static object Parameters(string[] ids, DateTimeOffset now, bool asVolumes) =>
        new
        {
            ids,
            now,
            units = FlowUnit.All.Select(unit => unit.Name).ToArray(),
            factors = FlowUnit.All.Select(unit => asVolumes ? unit.Convert(1, unit.VolumeUnit, days: 1) : 1).ToArray(),
            areByDay = FlowUnit.All.Select(unit => asVolumes && unit.IsRate).ToArray(),
        };

    // Brings back forecasts that were withdrawn with their own observation, once that is stored again:
    // deleting and reloading a record must not erase its track record.
    private static Task<int> ReinstateAsync(Transaction transaction, string[] ids) =>
        transaction.ExecuteAsync(
            """
            with reinstated as (
                update forecasts f set superseded_at = null
                where reservoir_id = any(@ids) and superseded_at is not null and observed is not null
                  and not exists (select from forecasts later
                                  where (later.reservoir_id, later.period_start) = (f.reservoir_id, f.period_start)
                                    and later.id > f.id)
                  and exists (select from observation_revisions r
                              where (r.reservoir_id, r.period_start) = (f.reservoir_id, f.period_start)
                                and r.change = 'withdrawn')
                returning reservoir_id, period_start
            )
            update volume_outlooks set superseded_at = null
            where id in (select max(v.id)
                         from volume_outlooks v
                         join reinstated f on (f.reservoir_id, f.period_start) = (v.reservoir_id, v.window_start)
                         group by v.reservoir_id, v.window_start, v.span)
            """,
            new { ids }
        );
}
