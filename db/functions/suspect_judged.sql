create or replace function suspect_judged() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    perform make_due(array(select new.reservoir_id
                           union select reservoir_id from reservoir_predictors where predictor_id = new.predictor_id));
    return null;
end $$;

create or replace trigger judged after update on suspects
for each row when (new.accepted_at is distinct from old.accepted_at) execute function suspect_judged();
