alter table reservoirs add column fit_from date;

comment on column reservoirs.fit_from is 'Models and normals ignore what came before this day, as after a new dam upstream. Null for the whole record.';

create table suspects (
    id bigint generated always as identity primary key,
    reservoir_id text not null references reservoirs on delete cascade,
    what text not null check (what in ('period', 'day', 'regime')),
    first_date date not null,
    last_date date not null,
    value double precision not null,
    cause text not null,
    reason text not null,
    found_at timestamptz not null,
    accepted_at timestamptz,
    unique (reservoir_id, what, first_date)
);

comment on table suspects is 'Each doubtful value, or run of values. It stays until the value is corrected. Set accepted_at to vouch for it.';
comment on column suspects.id is 'Rises with each suspect.';
comment on column suspects.reservoir_id is 'The reservoir.';
comment on column suspects.what is 'period for a row of observations, day for rows of daily_readings, or regime for a lasting change in the river.';
comment on column suspects.first_date is 'The first day or period that is in doubt.';
comment on column suspects.last_date is 'The last.';
comment on column suspects.value is 'The first value. Once that changes, the row goes.';
comment on column suspects.cause is 'impossible, stray_date, far_from_forecast, outside_history, spike, jump, zeros, stuck, flagged (by its file) or change.';
comment on column suspects.reason is 'The doubt, and what to do, in words.';
comment on column suspects.found_at is 'When it was first found.';
comment on column suspects.accepted_at is 'When an operator said that it is right. It then counts in full, and raises no warning.';

create function suspect_judged() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    perform make_due(array[new.reservoir_id]);
    return null;
end $$;

create trigger judged after update on suspects
for each row when (new.accepted_at is distinct from old.accepted_at) execute function suspect_judged();

create table daily_revisions (
    id bigint generated always as identity primary key,
    reservoir_id text not null references reservoirs,
    date date not null,
    inflow double precision not null,
    replaced_at timestamptz not null default now(),
    replaced_by text not null default session_user
);

create index on daily_revisions (reservoir_id, date);

comment on table daily_revisions is 'Every value that a daily reading had before it was corrected. Deleted readings are not kept, so that deleting saves space.';
comment on column daily_revisions.date is 'The day.';
call copy_column_comments('observation_revisions', 'daily_revisions');

create function keep_daily_revisions() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    insert into daily_revisions (reservoir_id, date, inflow)
    select o.reservoir_id, o.date, o.inflow
    from old_rows o left join new_rows n using (reservoir_id, date)
    where n.inflow is distinct from o.inflow;
    return null;
end $$;

create trigger revised after update on daily_readings
referencing old table as old_rows new table as new_rows for each statement execute function keep_daily_revisions();

alter table model_fits add column pattern_share double precision;

comment on column model_fits.pattern_share is 'The share, from 0 to 1, of the squared error that the pattern left in the residuals explains. Null where it was not measured.';

create or replace view latest_forecasts as
select r.id as reservoir_id, r.name, r.step, r.unit,
       case when w.problem is not null then w.problem
            when f.id is null then 'short_history'
            when f.period_end < clock.today then 'overdue'
            else 'current' end as state,
       case when w.problem is not null then w.reason
            when f.id is null then 'Not forecast yet: the next ingest run will look at its record.'
            when f.period_end < clock.today
                then concat_ws(' ',
                               format('The inflow of %s%s has not arrived. Send it for a new forecast.',
                                      case when r.step = 'dekad' then to_char(f.period_start, 'FMDD–') || to_char(f.period_end, 'DD ') end,
                                      to_char(f.period_start, 'Mon YYYY')),
                               w.reason)
            end as reason,
       nullif(concat_ws(' ', w.warning, doubts.newest, doubts.others, w.outlook_warning), '') as warning,
       greatest(clock.today - f.period_end, 0) as days_overdue,
       f.id as forecast_id, f.period_start, f.period_end, f.issued_at, f.model_fit_id, f.model,
       f.mean, f.exceed_90, f.exceed_70, f.exceed_50, f.exceed_30, f.exceed_10,
       f.normal, f.percent_of_normal, f.climatology_mean, f.residuals_white, f.failed_tests, f.issued_late,
       w.stale_predictors,
       u.as_of as update_as_of, u.model as update_model, u.mean as update_mean,
       u.exceed_90 as update_exceed_90, u.exceed_70 as update_exceed_70, u.exceed_50 as update_exceed_50,
       u.exceed_30 as update_exceed_30, u.exceed_10 as update_exceed_10,
       u.percent_of_normal as update_percent_of_normal,
       (select pattern_share from model_fits where id = f.model_fit_id) as pattern_share
from reservoirs r
join reservoir_work w on w.reservoir_id = r.id
left join forecasts f on f.id = w.forecast_id
left join lateral (
    select * from forecast_updates
    where reservoir_id = r.id and as_of >= f.period_start and span = 'period' and window_start = f.period_start
      and superseded_at is null
    order by as_of desc limit 1) u on true
left join (
    select reservoir_id,
           array_to_string((array_agg(reason order by what <> 'regime', first_date desc))[1:3], ' ') as newest,
           case when count(*) > 3 then format('The suspects table has %s more.', count(*) - 3) end as others
    from suspects where accepted_at is null group by reservoir_id) doubts on doubts.reservoir_id = r.id
cross join lateral (select (now() at time zone r.time_zone)::date as today) clock
where r.active;

comment on column latest_forecasts.warning is 'What should be checked: suspects that are not accepted, stale predictors, a gap in the season, or what storage lacks.';
call copy_column_comments('model_fits', 'latest_forecasts');
