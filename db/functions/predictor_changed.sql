create or replace function predictor_changed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    perform make_due(array(select reservoir_id from reservoir_predictors where predictor_id = new.id));
    return null;
end $$;

create or replace trigger changed after update on predictors
for each row when (new is distinct from old) execute function predictor_changed();
