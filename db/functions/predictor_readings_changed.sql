-- All that follows a change of predictors' readings, in the order in which it must happen.
create or replace function predictor_readings_changed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
declare
    changed text[];
    first_days date[];
    borrowed text;
begin
    if tg_op = 'INSERT' then
        select array_agg(predictor_id), array_agg(day) into changed, first_days
        from (select predictor_id, min(date) as day from new_rows group by predictor_id) firsts;
    elsif tg_op = 'UPDATE' then
        insert into predictor_revisions (predictor_id, date, value, change)
        select o.predictor_id, o.date, o.value, case when n.value is null then 'withdrawn' else 'corrected' end
        from old_rows o left join new_rows n using (predictor_id, date)
        where n.value is distinct from o.value;
        select array_agg(predictor_id), array_agg(day) into changed, first_days
        from (select predictor_id, min(date) as day from old_rows o full join new_rows n using (predictor_id, date)
              where n.value is distinct from o.value group by predictor_id) firsts;
    elsif tg_op = 'DELETE' then
        insert into predictor_revisions (predictor_id, date, value, change)
        select predictor_id, date, value, 'withdrawn' from old_rows;
        select array_agg(predictor_id), array_agg(day) into changed, first_days
        from (select predictor_id, min(date) as day from old_rows group by predictor_id) firsts;
    else
        insert into predictor_revisions (predictor_id, date, value, change)
        select predictor_id, date, value, 'withdrawn' from predictor_readings;
        select array_agg(predictor_id), array_agg(day) into changed, first_days
        from (select predictor_id, min(date) as day from predictor_readings group by predictor_id) firsts;
    end if;

    select id into borrowed from predictors where id = any(changed) and source_reservoir_id is not null limit 1;
    if found then
        raise check_violation using
            message = format('Predictor %s is a reservoir''s inflow, and takes no readings of its own', borrowed),
            hint = 'Send them to that reservoir.';
    end if;

    perform make_due(array(select reservoir_id from reservoir_predictors where predictor_id = any(changed)));

    -- After that, since an import locks reservoir_inputs first too. Whoever packs holds these rows, and so never misses a change.
    insert into predictor_packs as pack (predictor_id)
    select id from predictors where id = any(changed) order by id
    on conflict (predictor_id) do update
    set has_news = true, valid_before = least(pack.valid_before, first_days[array_position(changed, pack.predictor_id)]);
    return null;
end $$;

create or replace trigger inserted after insert on predictor_readings
referencing new table as new_rows for each statement execute function predictor_readings_changed();
create or replace trigger updated after update on predictor_readings
referencing old table as old_rows new table as new_rows for each statement execute function predictor_readings_changed();
create or replace trigger deleted after delete on predictor_readings
referencing old table as old_rows for each statement execute function predictor_readings_changed();
create or replace trigger truncated before truncate on predictor_readings
for each statement execute function predictor_readings_changed();
