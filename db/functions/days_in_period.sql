create or replace function days_in_period(period_start date, step text) returns integer
language sql immutable parallel safe as $$
    select case when step = 'dekad' and extract(day from period_start) < 21 then 10
                else (date_trunc('month', period_start::timestamp) + interval '1 month')::date - period_start end
$$;
