create or replace function bookkeeping_removed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    call restore_bookkeeping();
    return null;
end $$;

create or replace trigger removed after delete or truncate on reservoir_inputs
for each statement execute function bookkeeping_removed();
create or replace trigger removed after delete or truncate on reservoir_work
for each statement execute function bookkeeping_removed();
