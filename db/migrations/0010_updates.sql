create table forecast_updates (
    id bigint generated always as identity primary key,
    reservoir_id text not null references reservoirs,
    as_of date not null,
    span text not null check (span in ('period', 'next_period', 'season')),
    window_start date not null,
    window_end date not null,
    unit text not null,
    issued_at timestamptz not null,
    superseded_at timestamptz,
    mean double precision not null,
    exceed_90 double precision not null,
    exceed_70 double precision not null,
    exceed_50 double precision not null,
    exceed_30 double precision not null,
    exceed_10 double precision not null,
    observed double precision,
    error double precision generated always as (observed - mean) stored,
    forecast_id bigint not null references forecasts,
    model text not null,
    normal double precision,
    percent_of_normal double precision,
    chance_dry double precision,
    chance_normal double precision,
    chance_wet double precision,
    to_date double precision not null,
    days_observed integer,
    constraint levels_are_finite_and_ordered check (
        '-infinity' < exceed_90 and exceed_90 <= exceed_70 and exceed_70 <= exceed_50
        and exceed_50 <= exceed_30 and exceed_30 <= exceed_10 and exceed_10 < 'infinity' and abs(mean) < 'infinity')
);

create unique index one_current_update_a_day on forecast_updates (reservoir_id, as_of, span) where superseded_at is null;
create index on forecast_updates (reservoir_id, window_start);

create trigger keep_as_issued before update on forecast_updates
for each row execute function keep_as_issued('superseded_at', 'observed', 'error');

comment on table forecast_updates is 'Every estimate made after its forecast''s period had begun, as it was issued. Filter on superseded_at is null for one row an as_of and span. Retention thins old ones.';
comment on column forecast_updates.as_of is 'The last day whose readings it used.';
comment on column forecast_updates.span is 'period (the one after the last observed), next_period or season.';
comment on column forecast_updates.window_start is 'The first day. The numbers are of the whole window, with its days that are past.';
comment on column forecast_updates.unit is 'The reservoir''s unit, or for a season the volume that goes with it.';
comment on column forecast_updates.forecast_id is 'The forecast that it updates.';
comment on column forecast_updates.model is 'What made it: daily-regression, with +predictors if it read any; daily-persistence where there is no daily history; a regression on predictors; or the forecast''s model.';
comment on column forecast_updates.to_date is 'The part of the window''s value that the days up to the last daily reading make up. A missing day counts as its neighbours do.';
comment on column forecast_updates.days_observed is 'For a period, its days that had a reading.';
call copy_column_comments('volume_outlooks', 'forecast_updates');

create or replace view latest_forecasts as
select r.id as reservoir_id, r.name, r.step, r.unit,
       case when w.problem is not null then w.problem
            when f.id is null then 'short_history'
            when f.period_end < clock.today then 'overdue'
            else 'current' end as state,
       case when w.problem is not null then w.reason
            when f.id is null then 'Not forecast yet: the next ingest run will look at its record.'
            when f.period_end < clock.today
                then format('The inflow of %s%s has not arrived. Send it for a new forecast.',
                            case when r.step = 'dekad' then to_char(f.period_start, 'FMDD–') || to_char(f.period_end, 'DD ') end,
                            to_char(f.period_start, 'Mon YYYY'))
            end as reason,
       nullif(concat_ws(' ', w.warning, w.outlook_warning), '') as warning,
       greatest(clock.today - f.period_end, 0) as days_overdue,
       f.id as forecast_id, f.period_start, f.period_end, f.issued_at, f.model_fit_id, f.model,
       f.mean, f.exceed_90, f.exceed_70, f.exceed_50, f.exceed_30, f.exceed_10,
       f.normal, f.percent_of_normal, f.climatology_mean, f.residuals_white, f.failed_tests, f.issued_late,
       w.stale_predictors,
       u.as_of as update_as_of, u.model as update_model, u.mean as update_mean,
       u.exceed_90 as update_exceed_90, u.exceed_70 as update_exceed_70, u.exceed_50 as update_exceed_50,
       u.exceed_30 as update_exceed_30, u.exceed_10 as update_exceed_10,
       u.percent_of_normal as update_percent_of_normal
from reservoirs r
join reservoir_work w on w.reservoir_id = r.id
left join forecasts f on f.id = w.forecast_id
left join lateral (
    select * from forecast_updates
    where reservoir_id = r.id and as_of >= f.period_start and span = 'period' and window_start = f.period_start
      and superseded_at is null
    order by as_of desc limit 1) u on true
cross join lateral (select (now() at time zone r.time_zone)::date as today) clock
where r.active;

comment on column latest_forecasts.warning is 'What should be checked: observations far outside the history, stale predictors, a gap in the season, or what storage lacks.';
comment on column latest_forecasts.update_as_of is 'The last day whose readings the period''s newest update used. Null where it has none: the forecast is then the newest estimate.';
comment on column latest_forecasts.update_model is 'What made that update.';
comment on column latest_forecasts.update_mean is 'Its expected inflow, for the whole period.';
comment on column latest_forecasts.update_exceed_90 is 'Its low value.';
comment on column latest_forecasts.update_exceed_70 is 'Its value that is exceeded seven times in ten.';
comment on column latest_forecasts.update_exceed_50 is 'Its median.';
comment on column latest_forecasts.update_exceed_30 is 'Its value that is exceeded three times in ten.';
comment on column latest_forecasts.update_exceed_10 is 'Its high value.';
comment on column latest_forecasts.update_percent_of_normal is 'Its median against normal.';
