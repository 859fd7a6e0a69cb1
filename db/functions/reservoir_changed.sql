create or replace function reservoir_changed() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    if tg_op = 'INSERT' then
        insert into reservoir_inputs (reservoir_id) values (new.id);
        insert into reservoir_work (reservoir_id) values (new.id);
    elsif new is distinct from old then
        update reservoir_inputs set version = version + 1 where reservoir_id = new.id;
    end if;
    return null;
end $$;

create or replace trigger changed after insert or update on reservoirs
for each row execute function reservoir_changed();
