-- Does for daily_readings what a foreign key would, when a reservoir is renamed or removed.
create or replace function follow_reservoir() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    if tg_op = 'TRUNCATE' then
        truncate daily_readings;
    elsif tg_op = 'UPDATE' then
        update daily_readings set reservoir_id = new.id where reservoir_id = old.id;
    elsif exists (select from daily_readings where reservoir_id = old.id) then
        raise foreign_key_violation using
            message = format('Deleting reservoir %s violates the foreign key of daily_readings', old.id),
            constraint = 'daily_readings_reservoir_id_fkey',
            hint = 'Run the remove command.';
    end if;
    return null;
end $$;

create or replace trigger days_renamed after update on reservoirs
for each row when (new.id <> old.id) execute function follow_reservoir();
create or replace trigger days_deleted after delete on reservoirs for each row execute function follow_reservoir();
create or replace trigger days_truncated after truncate on reservoirs for each statement execute function follow_reservoir();
