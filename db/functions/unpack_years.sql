-- daily_years is a copy. A change drops its year and every later one, so those that are left always run from the first.
-- The caller must hold the reservoirs' rows of reservoir_inputs, as whoever packs a year does.
create or replace function unpack_years(reservoir_ids text[], first_days date[]) returns void
language sql set search_path = public, pg_temp as $$
    delete from daily_years y
    using unnest(reservoir_ids, first_days) as changed (reservoir_id, day)
    where y.reservoir_id = changed.reservoir_id and y.year >= extract(year from changed.day)::integer;
$$;
