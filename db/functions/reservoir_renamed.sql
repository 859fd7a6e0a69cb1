-- A predictor's id starts with that of the reservoir whose file made it, which is how the next file finds it.
create or replace function reservoir_renamed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    update predictors set id = new.id || substr(id, length(old.id) + 1) where starts_with(id, old.id || '/');
    update ingests set reservoir_id = new.id where reservoir_id = old.id;
    return null;
end $$;

create or replace trigger renamed after update on reservoirs
for each row when (new.id <> old.id) execute function reservoir_renamed();
