-- A rename looks to the tables of readings as if every value had been withdrawn from the old id. That is no revision.
create or replace function skip_if_renamed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    if tg_table_name = 'predictor_revisions' then
        return case when exists (select from predictors where id = new.predictor_id) then new end;
    end if;
    return case when exists (select from reservoirs where id = new.reservoir_id) then new end;
end $$;

create or replace trigger renamed before insert on observation_revisions for each row execute function skip_if_renamed();
create or replace trigger renamed before insert on daily_revisions for each row execute function skip_if_renamed();
create or replace trigger renamed before insert on predictor_revisions for each row execute function skip_if_renamed();
