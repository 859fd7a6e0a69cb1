create or replace function links_changed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    if tg_op = 'TRUNCATE' then
        perform make_due(array(select reservoir_id from reservoir_predictors));
    else
        perform make_due(array[old.reservoir_id, new.reservoir_id]);
    end if;
    return null;
end $$;

create or replace trigger changed after insert or update or delete on reservoir_predictors
for each row execute function links_changed();
create or replace trigger truncated before truncate on reservoir_predictors
for each statement execute function links_changed();
