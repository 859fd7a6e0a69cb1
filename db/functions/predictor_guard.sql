-- Fills in a predictor's name, and fixes its unit and its source once it has readings.
create or replace function predictor_guard() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    new.name := coalesce(nullif(new.name, ''), new.id);
    new.unit := nullif(new.unit, '');
    if tg_op = 'UPDATE' and not task_is('correct-unit')
       and (new.unit is distinct from coalesce(old.unit, new.unit) or new.source_reservoir_id is not null)
       and exists (select from predictor_readings where predictor_id = old.id) then
        raise check_violation using
            message = format('Predictor %s has readings, so its unit and its source cannot change', old.id),
            hint = 'For a wrong unit, run the correct-unit command. Else add a new predictor, and link it in place of this one.';
    end if;
    return new;
end $$;

create or replace trigger guard before insert or update on predictors
for each row execute function predictor_guard();
