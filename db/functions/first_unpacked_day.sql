-- Dates before this have been packed.
create or replace function first_unpacked_day(id text) returns date
language sql stable as $$
    select coalesce((select make_date(max(year) + 1, 1, 1) from daily_years where reservoir_id = id), '-infinity')
$$;
