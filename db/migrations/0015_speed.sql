-- Reading 37 years of days as rows takes longer than all else that a new day needs. So each past year is also kept as one
-- array. They are a copy: a change drops its year and every later one, so those that are left always run from the first.
create table daily_years (
    reservoir_id text not null references reservoirs on update cascade on delete cascade,
    year integer not null,
    inflows bytea not null,
    primary key (reservoir_id, year)
);

alter table daily_years alter column inflows set storage plain;

comment on table daily_years is 'Internal. Past years of daily_readings, whose periods are all in observations. Each is a little-endian float8 for every day, NaN where there is none.';

-- Dates before this have been packed.
create function first_unpacked_day(id text) returns date
language sql stable as $$
    select coalesce((select make_date(max(year) + 1, 1, 1) from daily_years where reservoir_id = id), '-infinity')
$$;

create function unpack_years() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
declare
    -- An update that changes no inflow takes no lock on reservoir_inputs, so it must leave the years alone.
    changed text := case tg_op when 'UPDATE' then format(
        '(select reservoir_id, %1$I from old_rows o full join changed_rows n using (reservoir_id, %1$I)
          where n.inflow is distinct from o.inflow)', tg_argv[0]) else 'changed_rows' end;
begin
    if tg_op = 'TRUNCATE' then
        delete from daily_years;
    else
        execute format('delete from daily_years y
                        using (select reservoir_id, min(%I) as day from %s changed group by reservoir_id) first
                        where y.reservoir_id = first.reservoir_id and y.year >= extract(year from first.day)::integer',
                       tg_argv[0], changed);
    end if;
    return null;
end $$;

-- Triggers fire in order of name. These must follow those that lock reservoir_inputs, as whoever packs a year holds that lock.
create trigger years_inserted after insert on daily_readings
referencing new table as changed_rows for each statement execute function unpack_years('date');
create trigger years_updated after update on daily_readings
referencing old table as old_rows new table as changed_rows for each statement execute function unpack_years('date');
create trigger years_deleted after delete on daily_readings
referencing old table as changed_rows for each statement execute function unpack_years('date');
create trigger years_truncated before truncate on daily_readings
for each statement execute function unpack_years();

-- Days take the place of a period that is withdrawn, so its year must be added up again.
create trigger years_updated after update on observations
referencing old table as old_rows new table as changed_rows for each statement execute function unpack_years('period_start');
create trigger years_deleted after delete on observations
referencing old table as changed_rows for each statement execute function unpack_years('period_start');
create trigger years_truncated before truncate on observations
for each statement execute function unpack_years();

-- A year that is deleted by hand would leave a hole, so the later ones go with it.
create function unpack_later_years() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    if pg_trigger_depth() = 1 then
        update reservoir_inputs set aggregate_at = '-infinity' where reservoir_id in (select reservoir_id from changed_rows);
        delete from daily_years y using changed_rows gone where y.reservoir_id = gone.reservoir_id and y.year > gone.year;
    end if;
    return null;
end $$;

create trigger deleted after delete on daily_years
referencing old table as changed_rows for each statement execute function unpack_later_years();

comment on column observations.aggregated_inflow is 'Internal. Equal to inflow while that comes from daily readings; a value entered directly differs, and wins.';

-- Much quicker than the default, where the server has it.
do $$
begin
    alter table model_fits alter column parameters set compression lz4;
exception when feature_not_supported then
    null;
end $$;

-- Checking a foreign key for every row takes half of a large import. These triggers keep the same rule for each statement.
-- They need no lock of their own: a writer holds its reservoirs' rows of reservoir_inputs, and so does a rename or a removal.
alter table daily_readings drop constraint daily_readings_reservoir_id_fkey;

create function require_reservoirs() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
declare
    missing text;
begin
    select reservoir_id into missing from (select distinct reservoir_id from changed_rows) named
    where not exists (select from reservoirs where id = named.reservoir_id) limit 1;
    if found then
        raise foreign_key_violation using
            message = format('%s violates its foreign key: there is no reservoir %L', tg_table_name, missing),
            constraint = 'daily_readings_reservoir_id_fkey';
    end if;
    return null;
end $$;

create trigger whose_inserted after insert on daily_readings
referencing new table as changed_rows for each statement execute function require_reservoirs();
create trigger whose_updated after update on daily_readings
referencing new table as changed_rows for each statement execute function require_reservoirs();

create function follow_reservoir() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    if tg_op = 'TRUNCATE' then
        truncate daily_readings;
    elsif tg_op = 'UPDATE' then
        update daily_readings set reservoir_id = new.id where reservoir_id = old.id;
    elsif exists (select from daily_readings where reservoir_id = old.id) then
        raise foreign_key_violation using
            message = format('Deleting reservoir %s violates the foreign key of daily_readings', old.id),
            constraint = 'daily_readings_reservoir_id_fkey',
            hint = 'Run the remove command.';
    end if;
    return null;
end $$;

create trigger days_renamed after update on reservoirs
for each row when (new.id <> old.id) execute function follow_reservoir();
create trigger days_deleted after delete on reservoirs for each row execute function follow_reservoir();
create trigger days_truncated after truncate on reservoirs for each statement execute function follow_reservoir();
