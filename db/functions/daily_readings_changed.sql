-- All that follows a change of daily readings, in the order in which it must happen.
create or replace function daily_readings_changed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
declare
    changed text[];
    first_days date[];
    missing text;
begin
    if tg_op = 'TRUNCATE' then
        select array_agg(reservoir_id), array_agg(day) into changed, first_days
        from (select reservoir_id, min(date) as day from daily_readings group by reservoir_id) firsts;
    elsif tg_op = 'UPDATE' then
        select array_agg(reservoir_id), array_agg(day) into changed, first_days
        from (select reservoir_id, min(date) filter (where n.inflow is distinct from o.inflow) as day
              from old_rows o full join new_rows n using (reservoir_id, date) group by reservoir_id) firsts;
    elsif tg_op = 'INSERT' then
        select array_agg(reservoir_id), array_agg(day) into changed, first_days
        from (select reservoir_id, min(date) as day from new_rows group by reservoir_id) firsts;
    else
        select array_agg(reservoir_id), array_agg(day) into changed, first_days
        from (select reservoir_id, min(date) as day from old_rows group by reservoir_id) firsts;
    end if;

    -- First, since its lock keeps out a rename, a removal and whoever adds up the days.
    update reservoir_inputs i
    set version = version + 1, aggregate_at = '-infinity', aggregate_from = least(aggregate_from, first.day),
        last_fed = case when tg_op = 'INSERT' then 'daily' else last_fed end
    from unnest(changed, first_days) as first (id, day)
    where i.reservoir_id = any(changed) and i.reservoir_id = first.id;

    -- A foreign key would check every row, which takes half of a large import.
    if tg_op in ('INSERT', 'UPDATE') then
        select named.id into missing from unnest(changed) as named (id)
        where not exists (select from reservoirs where id = named.id)
          and exists (select from new_rows where reservoir_id = named.id) limit 1;
        if found then
            raise foreign_key_violation using
                message = format('daily_readings violates its foreign key: there is no reservoir %L', missing),
                constraint = 'daily_readings_reservoir_id_fkey';
        end if;
    end if;

    if tg_op = 'UPDATE' then
        insert into daily_revisions (reservoir_id, date, inflow)
        select o.reservoir_id, o.date, o.inflow
        from old_rows o left join new_rows n using (reservoir_id, date)
        where n.inflow is distinct from o.inflow;
    end if;

    -- The oldest days are deleted to save space, and their periods stay.
    if tg_op in ('UPDATE', 'DELETE') then
        insert into deleted_days (reservoir_id, date)
        select gone.reservoir_id, gone.date
        from unnest(changed) as owner (id)
        cross join lateral (select min(date) as day from daily_readings where reservoir_id = owner.id) oldest
        join old_rows gone on gone.reservoir_id = owner.id and gone.date > oldest.day
        where not exists (select from daily_readings d where (d.reservoir_id, d.date) = (gone.reservoir_id, gone.date))
        on conflict do nothing;
    end if;

    -- Whoever packs holds these rows, and so never misses a change.
    insert into daily_packs as pack (reservoir_id)
    select id from reservoirs where id = any(changed) order by id
    on conflict (reservoir_id) do update
    set has_news = true, valid_before = least(pack.valid_before, first_days[array_position(changed, pack.reservoir_id)]);
    return null;
end $$;

create or replace trigger inserted after insert on daily_readings
referencing new table as new_rows for each statement execute function daily_readings_changed();
create or replace trigger updated after update on daily_readings
referencing old table as old_rows new table as new_rows for each statement execute function daily_readings_changed();
create or replace trigger deleted after delete on daily_readings
referencing old table as old_rows for each statement execute function daily_readings_changed();
create or replace trigger truncated before truncate on daily_readings
for each statement execute function daily_readings_changed();
