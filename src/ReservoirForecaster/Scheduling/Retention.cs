using ReservoirForecaster.Configuration;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Scheduling;

/// <summary>
/// Prunes job history and diagnostics, and thins updates. Observations, their revisions, issued forecasts and the fits
/// behind them are kept for ever.
/// </summary>
internal sealed class Retention(Database database, Settings settings, TimeProvider clock)
{
    public Task PruneAsync(CancellationToken cancellation) =>
        database.ExecuteAsync(
            """
            -- A job's last success stays however old it is: the alert on its age needs it.
            delete from job_runs
            where started_at < @cutoff and id not in (select max(id) from job_runs
                                                      where outcome = 'succeeded' and job = any(@jobs) group by job);

            delete from ingests where received_at < @cutoff;

            -- Of old updates, the last of every five days stays. So the newest always does.
            delete from forecast_updates u
            where issued_at < @cutoff
              and (superseded_at is not null or exists (
                  select from forecast_updates later
                  where later.reservoir_id = u.reservoir_id and later.span = u.span and later.superseded_at is null
                    and later.as_of > u.as_of and later.as_of <= u.as_of + (5 - extract(day from u.as_of)::integer % 5) % 5
                    and later.window_start = u.window_start));

            with replaced as (
                select id from model_fits m
                where fitted_at < @cutoff
                  and not exists (select from reservoir_work w where w.model_fit_id = m.id)
                  and not exists (select from reservoir_work w join forecasts f on f.id = w.forecast_id
                                  where f.model_fit_id = m.id)
            ), scores as (
                delete from candidate_scores where model_fit_id in (select id from replaced)
            ), tests as (
                delete from residual_tests where model_fit_id in (select id from replaced)
            )
            delete from model_fits m
            where id in (select id from replaced) and not exists (select from forecasts f where f.model_fit_id = m.id)
            """,
            new { cutoff = clock.GetUtcNow() - settings.Retention, jobs = JobNames.All(settings) },
            cancellation
        );
}
