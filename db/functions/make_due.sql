-- Locks are taken in order, since two feeds may each serve the same reservoirs.
create or replace function make_due(reservoir_ids text[]) returns void
language sql set search_path = public, pg_temp as $$
    update reservoir_inputs set version = version + 1
    where reservoir_id in (
        select reservoir_id from reservoir_inputs where reservoir_id = any(reservoir_ids) order by reservoir_id for update);
$$;
