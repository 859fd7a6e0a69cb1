alter table reservoirs
    add column capacity double precision constraint capacity_is_above_zero check (capacity > 0 and capacity < 1e18),
    add column dead_storage double precision not null default 0,
    add constraint dead_storage_is_from_zero_to_below_capacity check (dead_storage >= 0 and dead_storage < coalesce(capacity, 1e18));

comment on column reservoirs.capacity is 'The storage above which it spills, in the unit of its volume_outlooks. Null for no storage outlook.';
comment on column reservoirs.dead_storage is 'The storage below which nothing can be released, in the same unit.';

create table storage_readings (
    reservoir_id text not null references reservoirs,
    date date not null constraint date_is_from_1600_to_2999 check (date between '1600-01-01' and '2999-12-31'),
    storage double precision not null constraint storage_is_a_number_from_zero_up check (storage >= 0 and storage < 1e18),
    primary key (reservoir_id, date)
);

comment on table storage_readings is 'Observed storage, daily or occasional. The newest starts the storage outlook.';
comment on column storage_readings.reservoir_id is 'The reservoir.';
comment on column storage_readings.date is 'The day at whose end it was read.';
comment on column storage_readings.storage is 'In the unit of the reservoir''s capacity. Over one and a half times that is refused.';

create table release_plans (
    reservoir_id text not null references reservoirs,
    period_start date not null
        constraint period_start_is_from_1600_to_2999 check (period_start between '1600-01-01' and '2999-12-31'),
    release double precision not null constraint release_is_a_number_from_zero_up check (release >= 0 and release < 1e18),
    primary key (reservoir_id, period_start)
);

comment on table release_plans is 'What is planned to leave the lake in each period. A period with no row takes its season''s usual outflow.';
comment on column release_plans.reservoir_id is 'The reservoir.';
comment on column release_plans.period_start is 'The first day of the month or dekad.';
comment on column release_plans.release is 'In the reservoir''s own unit: all that leaves, losses included, but not spill.';

create function storage_guard() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
declare
    wrong record;
begin
    select n.reservoir_id, n.date, n.storage, r.capacity into wrong
    from changed_rows n join reservoirs r on r.id = n.reservoir_id
    where n.storage > 1.5 * r.capacity limit 1;
    if found then
        raise check_violation using
            message = format('The storage %s on %s is far above the capacity %s of reservoir %s', wrong.storage, wrong.date, wrong.capacity, wrong.reservoir_id),
            hint = 'Check its unit, or correct reservoirs.capacity.';
    end if;
    return null;
end $$;

create trigger guard_inserted after insert on storage_readings
referencing new table as changed_rows for each statement execute function storage_guard();
create trigger guard_updated after update on storage_readings
referencing new table as changed_rows for each statement execute function storage_guard();

create function release_guard() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    if extract(day from new.period_start) not in (11, 21)
       or (select step from reservoirs where id = new.reservoir_id) = 'monthly' then
        raise check_violation using
            message = format('%s is not the first day of a period of reservoir %s', new.period_start, new.reservoir_id),
            hint = 'Months start on day 1, and dekads on days 1, 11 and 21.';
    end if;
    return new;
end $$;

create trigger guard before insert or update on release_plans
for each row when (extract(day from new.period_start) <> 1) execute function release_guard();

-- For any table whose rows name their reservoir.
create function reservoir_rows_changed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
declare
    changed text[];
begin
    if tg_op = 'TRUNCATE' then
        execute format('select array(select distinct reservoir_id from %I)', tg_table_name) into changed;
    elsif tg_op = 'UPDATE' then
        changed := array(select reservoir_id from old_rows union select reservoir_id from changed_rows);
    else
        changed := array(select distinct reservoir_id from changed_rows);
    end if;

    perform make_due(changed);
    return null;
end $$;

create trigger inserted after insert on storage_readings
referencing new table as changed_rows for each statement execute function reservoir_rows_changed();
create trigger updated after update on storage_readings
referencing old table as old_rows new table as changed_rows for each statement execute function reservoir_rows_changed();
create trigger deleted after delete on storage_readings
referencing old table as changed_rows for each statement execute function reservoir_rows_changed();
create trigger truncated before truncate on storage_readings
for each statement execute function reservoir_rows_changed();

create trigger inserted after insert on release_plans
referencing new table as changed_rows for each statement execute function reservoir_rows_changed();
create trigger updated after update on release_plans
referencing old table as old_rows new table as changed_rows for each statement execute function reservoir_rows_changed();
create trigger deleted after delete on release_plans
referencing old table as changed_rows for each statement execute function reservoir_rows_changed();
create trigger truncated before truncate on release_plans
for each statement execute function reservoir_rows_changed();

create table storage_outlooks (
    reservoir_id text not null references reservoirs,
    lead integer not null check (lead >= 1),
    period_start date not null,
    period_end date not null,
    issued_at timestamptz not null,
    forecast_id bigint not null references forecasts on delete cascade,
    storage_date date not null,
    storage double precision not null,
    unit text not null,
    mean double precision not null,
    exceed_90 double precision not null,
    exceed_70 double precision not null,
    exceed_50 double precision not null,
    exceed_30 double precision not null,
    exceed_10 double precision not null,
    chance_spill double precision not null,
    chance_shortage double precision not null,
    release double precision not null,
    release_source text not null check (release_source in ('plan', 'usual')),
    safe_release double precision not null,
    primary key (reservoir_id, lead)
);

comment on table storage_outlooks is 'The latest outlook of storage at each period''s end, up to a year ahead. Each new one replaces it.';
comment on column storage_outlooks.lead is 'Rises from 1, which is the first period still to end.';
comment on column storage_outlooks.forecast_id is 'The forecast whose paths it ran on, as last updated.';
comment on column storage_outlooks.storage_date is 'The date of the reading that it starts from.';
comment on column storage_outlooks.storage is 'That reading.';
comment on column storage_outlooks.unit is 'The volume unit of every storage in the row.';
comment on column storage_outlooks.mean is 'The expected storage at the end of period_end.';
comment on column storage_outlooks.chance_spill is 'The chance, from 0 to 1, of any spill by then.';
comment on column storage_outlooks.chance_shortage is 'The chance of any release falling short by then.';
comment on column storage_outlooks.release is 'What is taken to leave in the period, in the reservoir''s own unit.';
comment on column storage_outlooks.release_source is 'plan; or usual, the season''s median outflow in past years.';
comment on column storage_outlooks.safe_release is 'The largest steady release whose chance of any shortage by then is at most 10 %, in the reservoir''s own unit.';
call copy_column_comments('forecasts', 'storage_outlooks');
