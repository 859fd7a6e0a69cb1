-- An id can be changed, and published rows go with their forecast. The keys held before, so none is checked again.
do $$
declare
    key record;
begin
    for key in
        select conrelid::regclass as owner, conname, pg_get_constraintdef(oid) as definition,
               case when confrelid = 'forecasts'::regclass then 'on delete cascade' else 'on update cascade' end as action
        from pg_constraint
        where contype = 'f'
          and (confrelid in ('reservoirs'::regclass, 'predictors'::regclass)
               or (confrelid = 'forecasts'::regclass and confdeltype = 'a'))
    loop
        execute format('alter table %s drop constraint %2$I, add constraint %2$I %s %s not valid',
                       key.owner, key.conname, key.definition, key.action);
    end loop;
end $$;

create index on outlooks (forecast_id);
create index on volume_outlooks (forecast_id);
create index on forecast_updates (forecast_id);
create index on storage_outlooks (forecast_id);
create index on predictors (source_reservoir_id) where source_reservoir_id is not null;

alter table predictors add column active boolean not null default true;

comment on column predictors.active is 'False retires it: its readings are kept, and no reservoir uses them.';

-- The program names the task of a transaction that may do what a guard otherwise forbids or reports.
create function task_is(task text) returns boolean
language sql stable as $$ select current_setting('forecaster.task', true) is not distinct from task $$;

create or replace function reservoir_guard() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
declare
    zone text;
begin
    if new.name = old.id and new.name = old.name then
        new.name := new.id;
    end if;
    new.name := coalesce(nullif(new.name, ''), new.id);

    -- PostgreSQL takes much for a zone that is no IANA name. Listing the zones is slow, so it is done once for each.
    if new.time_zone is distinct from old.time_zone and new.time_zone like '%/%'
       and not exists (select from reservoirs where time_zone = new.time_zone) then
        select name into zone from pg_timezone_names
        where lower(name) = lower(new.time_zone) and name !~ '^(posix|right)/' limit 1;
        if not found then
            raise check_violation using
                constraint = 'time_zone_is_an_iana_name',
                message = format('The time zone %L is not an IANA name', new.time_zone),
                hint = 'Use one such as Asia/Kolkata. The view pg_timezone_names lists them.';
        end if;
        new.time_zone := zone;
    end if;

    if tg_op = 'UPDATE' and (new.step, new.unit) <> (old.step, old.unit) and not task_is('correct-unit')
       and (exists (select from observations where reservoir_id = old.id)
            or exists (select from daily_readings where reservoir_id = old.id)
            or exists (select from model_fits where reservoir_id = old.id)) then
        raise check_violation using
            message = format('Reservoir %s has data, so its step and unit cannot change', old.id),
            hint = 'For a wrong unit, run the correct-unit command. For another step, import the record under a new id.';
    end if;
    return new;
end $$;

create or replace function predictor_guard() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    new.name := coalesce(nullif(new.name, ''), new.id);
    new.unit := nullif(new.unit, '');
    if tg_op = 'UPDATE' and not task_is('correct-unit')
       and (new.unit is distinct from coalesce(old.unit, new.unit) or new.source_reservoir_id is not null)
       and exists (select from predictor_readings where predictor_id = old.id) then
        raise check_violation using
            message = format('Predictor %s has readings, so its unit and its source cannot change', old.id),
            hint = 'For a wrong unit, run the correct-unit command. Else add a new predictor, and link it in place of this one.';
    end if;
    return new;
end $$;

create or replace function keep_as_issued() returns trigger
language plpgsql set search_path = public, pg_temp as $$
declare
    may_change text[] := tg_argv;
begin
    if new.reservoir_id <> old.reservoir_id and not exists (select from reservoirs where id = old.reservoir_id) then
        may_change := array['reservoir_id', 'error'];
    end if;
    if to_jsonb(new) - may_change <> to_jsonb(old) - may_change or new.superseded_at <> old.superseded_at then
        raise check_violation using
            message = format('Issued numbers in %s never change', tg_table_name),
            hint = 'Correct the observations, and the next run issues new ones.';
    end if;
    return new;
end $$;

-- A rename looks to the tables of readings as if every value had been withdrawn from the old id. That is no revision.
create function skip_if_renamed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    if tg_table_name = 'predictor_revisions' then
        return case when exists (select from predictors where id = new.predictor_id) then new end;
    end if;
    return case when exists (select from reservoirs where id = new.reservoir_id) then new end;
end $$;

create trigger renamed before insert on observation_revisions for each row execute function skip_if_renamed();
create trigger renamed before insert on daily_revisions for each row execute function skip_if_renamed();
create trigger renamed before insert on predictor_revisions for each row execute function skip_if_renamed();

-- A predictor's id starts with that of the reservoir whose file made it, which is how the next file finds it.
create function reservoir_renamed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    update predictors set id = new.id || substr(id, length(old.id) + 1) where starts_with(id, old.id || '/');
    update ingests set reservoir_id = new.id where reservoir_id = old.id;
    return null;
end $$;

create trigger renamed after update on reservoirs
for each row when (new.id <> old.id) execute function reservoir_renamed();

create function predictor_renamed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    update predictor_revisions set predictor_id = new.id where predictor_id = old.id;
    return null;
end $$;

create trigger renamed after update on predictors
for each row when (new.id <> old.id) execute function predictor_renamed();

-- Every reservoir has a row in each of the two tables by which work is found. One that is removed comes back, due.
create procedure restore_bookkeeping()
language sql set search_path = public, pg_temp as $$
    insert into reservoir_inputs (reservoir_id, version, aggregate_at)
    select r.id, coalesce(w.seen_version, 0) + 1, '-infinity'
    from reservoirs r left join reservoir_work w on w.reservoir_id = r.id
    where not exists (select from reservoir_inputs where reservoir_id = r.id);

    insert into reservoir_work (reservoir_id)
    select id from reservoirs r where not exists (select from reservoir_work where reservoir_id = r.id);
$$;

call restore_bookkeeping();

create function bookkeeping_removed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    call restore_bookkeeping();
    return null;
end $$;

create trigger removed after delete or truncate on reservoir_inputs
for each statement execute function bookkeeping_removed();
create trigger removed after delete or truncate on reservoir_work
for each statement execute function bookkeeping_removed();

-- What is published is made again if anyone but the program removes it.
do $$
declare
    published text;
begin
    foreach published in array array['forecasts', 'outlooks', 'volume_outlooks', 'forecast_updates', 'storage_outlooks',
                                     'forecast_drivers', 'suspects'] loop
        execute format('create trigger deleted after delete on %I referencing old table as changed_rows for each statement
                        when (not task_is(''publish'')) execute function reservoir_rows_changed()', published);
        execute format('create trigger truncated before truncate on %I for each statement
                        execute function reservoir_rows_changed()', published);
    end loop;
end $$;

create function keep_journal() returns trigger
language plpgsql as $$
begin
    raise check_violation using message = 'schema_versions records the migrations, and the program cannot start without it';
end $$;

create trigger kept before delete or truncate on schema_versions for each statement execute function keep_journal();

-- It has no foreign key, since the row that a key would check may be the one that is locked.
create table reservoir_delays (
    reservoir_id text primary key,
    reason text not null,
    seen_at timestamptz not null default now()
);

comment on table reservoir_delays is 'Internal. Why a reservoir''s work last had to wait. latest_forecasts.warning shows it for three minutes.';

create table source_pauses (
    name text primary key,
    until timestamptz not null
);

comment on table source_pauses is 'Internal. The sources whose servers have asked not to be polled for a time.';

create table backtests (
    reservoir_id text primary key references reservoirs on update cascade on delete cascade,
    made_for text not null,
    results jsonb not null
);

comment on table backtests is 'Internal. What each reservoir''s page shows where too few issued forecasts have been scored.';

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
       nullif(concat_ws(' ', delay.reason, w.warning, doubts.newest, doubts.others, w.outlook_warning), '') as warning,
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
left join reservoir_delays delay on delay.reservoir_id = r.id and delay.seen_at > now() - interval '3 minutes'
cross join lateral (select (now() at time zone r.time_zone)::date as today) clock
where r.active;

comment on column latest_forecasts.warning is 'What should be checked: a lock that holds it up, suspects that are not accepted, stale predictors, a gap in the season, or what storage lacks.';
