-- Does for the rows that logical replication has brought what the tables' own triggers do for all others.
create or replace procedure take_replicated_rows()
language plpgsql set search_path = public, pg_temp as $$
begin
    if not exists (select from replicated_rows) then
        return;
    end if;

    create temporary table taken (like replicated_rows) on commit drop;
    with gone as (delete from replicated_rows returning *) insert into taken table gone;
    create index on taken (table_name, owner, day);

    call restore_bookkeeping();
    perform make_due(array(
        select owner from taken where table_name not like 'predictor%'
        union select reservoir_id from reservoir_predictors
        where predictor_id in (select owner from taken where table_name like 'predictor%')));

    update reservoir_inputs i set aggregate_at = '-infinity', aggregate_from = least(aggregate_from, first.day)
    from (select owner, min(day) as day from taken where table_name in ('observations', 'daily_readings') group by owner) first
    where i.reservoir_id = first.owner and exists (select from daily_readings where reservoir_id = first.owner);

    -- The oldest days are deleted to save space, and their periods stay.
    insert into deleted_days (reservoir_id, date)
    select owner, day from taken
    where table_name = 'daily_readings' and was_deleted and owner in (select id from reservoirs)
      and day > (select min(date) from daily_readings where reservoir_id = owner)
      and not exists (select from daily_readings where (reservoir_id, date) = (owner, day))
    on conflict do nothing;

    insert into daily_packs as pack (reservoir_id)
    select id from reservoirs where id in (select owner from taken where table_name = 'daily_readings')
    on conflict (reservoir_id) do update
    set has_news = true,
        valid_before = least(pack.valid_before, (select min(day) from taken where (table_name, owner) = ('daily_readings', pack.reservoir_id)));

    insert into predictor_packs as pack (predictor_id)
    select id from predictors where id in (select owner from taken where table_name = 'predictor_readings')
    on conflict (predictor_id) do update
    set has_news = true,
        valid_before = least(pack.valid_before, (select min(day) from taken where (table_name, owner) = ('predictor_readings', pack.predictor_id)));
end $$;
