-- All that follows a change of observations, in the order in which it must happen.
create or replace function observations_changed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
declare
    changed text[];
    first_days date[];
begin
    if tg_op = 'INSERT' then
        changed := array(select distinct reservoir_id from new_rows);
    elsif tg_op = 'UPDATE' then
        insert into observation_revisions (reservoir_id, period_start, inflow, change)
        select o.reservoir_id, o.period_start, o.inflow, case when n.inflow is null then 'withdrawn' else 'corrected' end
        from old_rows o left join new_rows n using (reservoir_id, period_start)
        where n.inflow is distinct from o.inflow;
        select array_agg(reservoir_id), array_agg(day) into changed, first_days
        from (select reservoir_id, min(period_start) as day from old_rows o full join new_rows n using (reservoir_id, period_start)
              where n.inflow is distinct from o.inflow group by reservoir_id) firsts;
    elsif tg_op = 'DELETE' then
        insert into observation_revisions (reservoir_id, period_start, inflow, change)
        select reservoir_id, period_start, inflow, 'withdrawn' from old_rows;
        select array_agg(reservoir_id), array_agg(day) into changed, first_days
        from (select reservoir_id, min(period_start) as day from old_rows group by reservoir_id) firsts;
    else
        insert into observation_revisions (reservoir_id, period_start, inflow, change)
        select reservoir_id, period_start, inflow, 'withdrawn' from observations;
        select array_agg(reservoir_id), array_agg(day) into changed, first_days
        from (select reservoir_id, min(period_start) as day from observations group by reservoir_id) firsts;
    end if;

    -- Daily readings, if there are any, take the place of a withdrawn value.
    update reservoir_inputs i
    set version = version + 1, aggregate_from = least(aggregate_from, first.day),
        aggregate_at = case
            when tg_op <> 'INSERT' and exists (select from daily_readings d where d.reservoir_id = i.reservoir_id) then '-infinity'
            else aggregate_at end
    from unnest(changed, first_days) as first (id, day)
    where i.reservoir_id = any(changed) and i.reservoir_id = first.id;
    return null;
end $$;

create or replace trigger inserted after insert on observations
referencing new table as new_rows for each statement execute function observations_changed();
create or replace trigger updated after update on observations
referencing old table as old_rows new table as new_rows for each statement execute function observations_changed();
create or replace trigger deleted after delete on observations
referencing old table as old_rows for each statement execute function observations_changed();
create or replace trigger truncated before truncate on observations
for each statement execute function observations_changed();
