create table deleted_days (
    reservoir_id text not null references reservoirs on update cascade on delete cascade,
    date date not null,
    primary key (reservoir_id, date)
);

comment on table deleted_days is 'Internal. Days deleted since their reservoir''s days were last added up. Only these can withdraw a period.';

-- The oldest days are deleted to save space, and their periods stay.
create function note_deleted_days() returns trigger
language plpgsql security definer set search_path = public, pg_temp as $$
begin
    insert into deleted_days (reservoir_id, date)
    select reservoir_id, gone.date
    from (select distinct reservoir_id from old_rows) owners
    cross join lateral (select min(date) as day from daily_readings where reservoir_id = owners.reservoir_id) first
    join old_rows gone using (reservoir_id)
    where gone.date > first.day
      and not exists (select from daily_readings d where (d.reservoir_id, d.date) = (gone.reservoir_id, gone.date))
    on conflict do nothing;
    return null;
end $$;

create trigger withdrawn_updated after update on daily_readings
referencing old table as old_rows for each statement execute function note_deleted_days();
create trigger withdrawn_deleted after delete on daily_readings
referencing old table as old_rows for each statement execute function note_deleted_days();
