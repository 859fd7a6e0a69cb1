-- A stray date is refused, not moved: it may be one day's reading, which must never become a month's value.
create or replace function observation_guard() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    if extract(day from new.period_start) not in (11, 21)
       or (select step from reservoirs where id = new.reservoir_id) = 'monthly' then
        raise check_violation using
            message = format('%s is not the first day of a period of reservoir %s', new.period_start, new.reservoir_id),
            hint = 'Months start on day 1, and dekads on days 1, 11 and 21. Daily values belong in daily_readings.';
    end if;
    return new;
end $$;

create or replace trigger guard before insert or update on observations
for each row when (extract(day from new.period_start) <> 1) execute function observation_guard();
