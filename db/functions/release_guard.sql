create or replace function release_guard() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    if extract(day from new.period_start) not in (11, 21)
       or (select step from reservoirs where id = new.reservoir_id) = 'monthly' then
        raise check_violation using
            message = format('%s is not the first day of a period of reservoir %s', new.period_start, new.reservoir_id),
            hint = 'Months start on day 1, and dekads on days 1, 11 and 21.';
    end if;
    return new;
end $$;

create or replace trigger guard before insert or update on release_plans
for each row when (extract(day from new.period_start) <> 1) execute function release_guard();
