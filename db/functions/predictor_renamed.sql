create or replace function predictor_renamed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    update predictor_revisions set predictor_id = new.id where predictor_id = old.id;
    return null;
end $$;

create or replace trigger renamed after update on predictors
for each row when (new.id <> old.id) execute function predictor_renamed();
