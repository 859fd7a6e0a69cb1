-- Thousands of dated values read far faster as one string of bytes than as rows or arrays.
create function packed(day date, value double precision) returns bytea
language sql immutable parallel safe as $$
    select pg_catalog.date_send(day) || pg_catalog.float8send(value)
$$;

comment on function packed is 'Internal. A dated value in 12 bytes, as PostgreSQL sends a date and a float8.';

-- So that a new day reads a station's last weeks as rows, and not its whole record.
create table predictor_packs (
    predictor_id text primary key references predictors on update cascade on delete cascade,
    readings bytea not null default '',
    valid_before date not null default '-infinity',
    has_news boolean not null default true
) with (fillfactor = 50);

alter table predictor_packs alter column readings set storage external;

comment on table predictor_packs is 'Internal. A packed copy of predictor_readings, of which only the part before valid_before counts.';

insert into predictor_packs (predictor_id) select id from predictors;

-- Whoever packs holds the lock that this takes, and so never misses a change.
create function outdate_packs() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
declare
    first_days jsonb;
begin
    if tg_op = 'TRUNCATE' then
        delete from predictor_packs;
        return null;
    elsif tg_op = 'UPDATE' then
        select jsonb_object_agg(predictor_id, day) into first_days
        from (select predictor_id, min(date) as day
              from old_rows o full join changed_rows n using (predictor_id, date)
              where n.value is distinct from o.value group by predictor_id) changed;
    else
        select jsonb_object_agg(predictor_id, day) into first_days
        from (select predictor_id, min(date) as day from changed_rows group by predictor_id) changed;
    end if;

    insert into predictor_packs as pack (predictor_id)
    select id from predictors where id in (select jsonb_object_keys(first_days)) order by id
    on conflict (predictor_id) do update
    set has_news = true, valid_before = least(pack.valid_before, (first_days ->> pack.predictor_id)::date);
    return null;
end $$;

-- Triggers fire in order of name. These follow those that lock reservoir_inputs, as an import takes that lock first.
create trigger written_inserted after insert on predictor_readings
referencing new table as changed_rows for each statement execute function outdate_packs();
create trigger written_updated after update on predictor_readings
referencing old table as old_rows new table as changed_rows for each statement execute function outdate_packs();
create trigger written_deleted after delete on predictor_readings
referencing old table as changed_rows for each statement execute function outdate_packs();
create trigger written_truncated before truncate on predictor_readings
for each statement execute function outdate_packs();
