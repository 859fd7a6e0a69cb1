create table predictors (
    id text primary key constraint id_is_1_to_300_characters check (length(id) between 1 and 300),
    kind text not null constraint kind_is_known
        check (kind in ('snow', 'precipitation', 'precipitation_to_date', 'temperature', 'flow', 'index')),
    unit text,
    name text not null default '',
    source_reservoir_id text references reservoirs,
    constraint a_reservoirs_inflow_is_a_flow check (source_reservoir_id is null or kind = 'flow'),
    constraint unit_suits_the_kind check (case
        when kind = 'index' then true
        when unit in ('mm', 'cm', 'm', 'in') then kind in ('snow', 'precipitation', 'precipitation_to_date')
        when unit in ('degC', 'degF') then kind = 'temperature'
        when unit ~ '^(m3/s|cfs|kcfs|L/s|(m3|ML|MCM|TMC|Mcft|acre-ft|kaf)(/day)?)$' then kind = 'flow'
        else true end)
);

comment on table predictors is 'One row for each series of snow, precipitation, temperature, upstream flow or anything else that may foretell an inflow.';
comment on column predictors.id is 'Any text. An import names it for its reservoir and its heading, as in heise/swe-551.';
comment on column predictors.kind is 'snow, precipitation, precipitation_to_date (a running total), temperature, flow or index.';
comment on column predictors.unit is 'The unit of its readings: mm, cm, m, in, degC, degF or a unit of flow. Fixed once it has readings. Null where unknown.';
comment on column predictors.name is 'The name shown to people. The id, unless given.';
comment on column predictors.source_reservoir_id is 'For a flow that is another reservoir''s inflow: that reservoir. It then has no readings of its own.';

create table predictor_readings (
    predictor_id text not null references predictors,
    date date not null constraint date_is_from_1600_to_2999 check (date between '1600-01-01' and '2999-12-31'),
    value double precision not null constraint value_is_a_finite_number check (abs(value) < 1e18),
    primary key (predictor_id, date)
);

comment on table predictor_readings is 'A predictor''s readings: daily, by period or occasional. Plain inserts, updates and deletes are picked up by the next ingest run.';
comment on column predictor_readings.predictor_id is 'The predictor.';
comment on column predictor_readings.date is 'The day. A total or mean for a period may be dated on any of its days, and is not used until the period is over.';
comment on column predictor_readings.value is 'In the predictor''s unit.';

create table predictor_revisions (
    id bigint generated always as identity primary key,
    predictor_id text not null,
    date date not null,
    value double precision not null,
    change text not null check (change in ('corrected', 'withdrawn')),
    replaced_at timestamptz not null default now(),
    replaced_by text not null default session_user
);

create index on predictor_revisions (predictor_id, date);

comment on table predictor_revisions is 'Every value that a predictor''s reading had before it was corrected or withdrawn. It outlasts the predictor.';
comment on column predictor_revisions.date is 'The reading''s date.';
comment on column predictor_revisions.value is 'The earlier value.';
call copy_column_comments('predictor_readings', 'predictor_revisions');
call copy_column_comments('observation_revisions', 'predictor_revisions');

create table reservoir_predictors (
    reservoir_id text not null references reservoirs on delete cascade,
    predictor_id text not null references predictors on delete cascade,
    primary key (reservoir_id, predictor_id)
);

create index on reservoir_predictors (predictor_id);

comment on table reservoir_predictors is 'Which predictors each reservoir''s forecasts read. One predictor may serve many.';
comment on column reservoir_predictors.reservoir_id is 'The reservoir.';
comment on column reservoir_predictors.predictor_id is 'The predictor.';

create function predictor_guard() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    new.name := coalesce(nullif(new.name, ''), new.id);
    new.unit := nullif(new.unit, '');

    if tg_op = 'UPDATE' and exists (select from predictor_readings where predictor_id = old.id)
       and (new.unit is distinct from coalesce(old.unit, new.unit) or new.source_reservoir_id is not null) then
        raise check_violation using
            message = format('Predictor %s has readings, so its unit and its source cannot change', old.id),
            hint = 'Add a new predictor, and link it in place of this one.';
    end if;
    return new;
end $$;

create trigger guard before insert or update on predictors
for each row execute function predictor_guard();

-- Locks are taken in order, since two feeds may each serve the same reservoirs.
create function make_due(reservoir_ids text[]) returns void
language sql set search_path = public, pg_temp as $$
    update reservoir_inputs set version = version + 1
    where reservoir_id in (
        select reservoir_id from reservoir_inputs where reservoir_id = any(reservoir_ids) order by reservoir_id for update);
$$;

create function predictor_changed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    perform make_due(array(select reservoir_id from reservoir_predictors where predictor_id = new.id));
    return null;
end $$;

create trigger changed after update on predictors
for each row when (new is distinct from old) execute function predictor_changed();

create function links_changed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    if tg_op = 'TRUNCATE' then
        perform make_due(array(select reservoir_id from reservoir_predictors));
    else
        perform make_due(array[old.reservoir_id, new.reservoir_id]);
    end if;
    return null;
end $$;

create trigger changed after insert or update or delete on reservoir_predictors
for each row execute function links_changed();
create trigger truncated before truncate on reservoir_predictors
for each statement execute function links_changed();

create function predictor_readings_changed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
declare
    changed text[];
    borrowed text;
begin
    if tg_op = 'INSERT' then
        changed := array(select distinct predictor_id from new_rows);
    elsif tg_op = 'UPDATE' then
        insert into predictor_revisions (predictor_id, date, value, change)
        select o.predictor_id, o.date, o.value, case when n.value is null then 'withdrawn' else 'corrected' end
        from old_rows o left join new_rows n using (predictor_id, date)
        where n.value is distinct from o.value;
        changed := array(
            select distinct predictor_id
            from old_rows o full join new_rows n using (predictor_id, date)
            where n.value is distinct from o.value);
    elsif tg_op = 'DELETE' then
        insert into predictor_revisions (predictor_id, date, value, change)
        select predictor_id, date, value, 'withdrawn' from old_rows;
        changed := array(select distinct predictor_id from old_rows);
    else
        insert into predictor_revisions (predictor_id, date, value, change)
        select predictor_id, date, value, 'withdrawn' from predictor_readings;
        changed := array(select distinct predictor_id from predictor_readings);
    end if;

    select id into borrowed from predictors where id = any(changed) and source_reservoir_id is not null limit 1;
    if found then
        raise check_violation using
            message = format('Predictor %s is a reservoir''s inflow, and takes no readings of its own', borrowed),
            hint = 'Send them to that reservoir.';
    end if;

    perform make_due(array(select reservoir_id from reservoir_predictors where predictor_id = any(changed)));
    return null;
end $$;

create trigger inserted after insert on predictor_readings
referencing new table as new_rows for each statement execute function predictor_readings_changed();
create trigger updated after update on predictor_readings
referencing old table as old_rows new table as new_rows for each statement execute function predictor_readings_changed();
create trigger deleted after delete on predictor_readings
referencing old table as old_rows for each statement execute function predictor_readings_changed();
create trigger truncated before truncate on predictor_readings
for each statement execute function predictor_readings_changed();

-- A trigger would have one reservoir's writers lock another's row, and could go round in circles.
create view upstream_versions as
select l.reservoir_id, sum(i.version)::bigint as version
from predictors p
join reservoir_predictors l on l.predictor_id = p.id
join reservoir_inputs i on i.reservoir_id = p.source_reservoir_id
group by l.reservoir_id;

comment on view upstream_versions is 'Internal. Rises whenever the data change of a reservoir whose inflow this one reads.';

create table forecast_drivers (
    forecast_id bigint not null references forecasts on delete cascade,
    reservoir_id text not null references reservoirs,
    span text not null check (span in ('period', 'season')),
    kind text not null,
    percent_of_normal double precision,
    anomaly double precision not null,
    effect_percent double precision not null,
    summary text not null,
    primary key (forecast_id, span, kind)
);

comment on table forecast_drivers is 'With each forecast, how each kind of predictor stood against normal, and its effect. A kind that played no part has no row.';
comment on column forecast_drivers.forecast_id is 'The row in forecasts.';
comment on column forecast_drivers.reservoir_id is 'The reservoir.';
comment on column forecast_drivers.span is 'period for that forecast itself, or season for the volume that was last issued with it.';
comment on column forecast_drivers.kind is 'The kind. Running totals count as precipitation.';
comment on column forecast_drivers.percent_of_normal is 'Against the median for the date. Null for temperature and indices, and where the median is nothing.';
comment on column forecast_drivers.anomaly is 'The stations'' mean distance from normal, in standard deviations.';
comment on column forecast_drivers.effect_percent is 'How far the mean is above what it would be with this kind at normal.';
comment on column forecast_drivers.summary is 'The same in a sentence.';

alter table reservoir_work
    add column seen_upstream bigint not null default 0,
    add column outlook_warning text,
    add column stale_predictors text[] not null default '{}';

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
       w.stale_predictors
from reservoirs r
join reservoir_work w on w.reservoir_id = r.id
left join forecasts f on f.id = w.forecast_id
cross join lateral (select (now() at time zone r.time_zone)::date as today) clock
where r.active;

comment on column latest_forecasts.warning is 'What should be checked: observations far outside the reservoir''s history, stale predictors, or a gap in the season.';
comment on column latest_forecasts.stale_predictors is 'The kinds of predictor that the forecast usually has at this time of year, and had to do without.';
