-- A year that is deleted by hand would leave a hole, so the later ones go with it.
create or replace function unpack_later_years() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    if pg_trigger_depth() = 1 then
        update reservoir_inputs set aggregate_at = '-infinity' where reservoir_id in (select reservoir_id from changed_rows);
        delete from daily_years y using changed_rows gone where y.reservoir_id = gone.reservoir_id and y.year > gone.year;
    end if;
    return null;
end $$;

create or replace trigger deleted after delete on daily_years
referencing old table as changed_rows for each statement execute function unpack_later_years();
