-- Every reservoir has a row in each of the two tables by which work is found. One that is removed comes back, due.
create or replace procedure restore_bookkeeping()
language sql set search_path = public, pg_temp as $$
    insert into reservoir_inputs (reservoir_id, version, aggregate_at)
    select r.id, coalesce(w.seen_version, 0) + 1, '-infinity'
    from reservoirs r left join reservoir_work w on w.reservoir_id = r.id
    where not exists (select from reservoir_inputs where reservoir_id = r.id);

    insert into reservoir_work (reservoir_id)
    select id from reservoirs r where not exists (select from reservoir_work where reservoir_id = r.id);
$$;
