-- The one place that says which updates are the newest. The other views, the pages and the queries read it.
create or replace view latest_updates as
select w.reservoir_id, u.as_of, u.span, u.window_start, u.window_end, u.issued_at, u.forecast_id, u.model, u.unit,
       u.mean, u.exceed_90, u.exceed_70, u.exceed_50, u.exceed_30, u.exceed_10,
       u.normal, u.percent_of_normal, u.chance_dry, u.chance_normal, u.chance_wet,
       u.to_date, u.days_observed, u.observed, u.error
from reservoir_work w
join forecasts f on f.id = w.forecast_id
cross join lateral (
    select as_of from forecast_updates
    where reservoir_id = w.reservoir_id and as_of >= f.period_start and span = 'period' and window_start = f.period_start
      and superseded_at is null
    order by as_of desc limit 1) newest
join forecast_updates u on u.reservoir_id = w.reservoir_id and u.as_of = newest.as_of and u.superseded_at is null;

comment on view latest_updates is 'Each reservoir''s newest update of the running period, the next period and the season. It has no rows where nothing has been learnt since the running period began.';
call copy_column_comments('forecast_updates', 'latest_updates');
