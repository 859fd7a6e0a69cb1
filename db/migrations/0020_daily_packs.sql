-- Daily readings are now copied as predictors' are. daily_years held nothing that daily_readings lacks, and the next run packs them anew.
create table daily_packs (
    reservoir_id text primary key references reservoirs on update cascade on delete cascade,
    readings bytea not null default '',
    valid_before date not null default '-infinity',
    has_news boolean not null default true
) with (fillfactor = 50);

alter table daily_packs alter column readings set storage external;

comment on table daily_packs is 'Internal. A packed copy of daily_readings, of which only the part before valid_before counts.';

insert into daily_packs (reservoir_id)
select id from reservoirs where exists (select from daily_readings where reservoir_id = id);

alter table reservoir_inputs add column aggregate_from date not null default '-infinity';

comment on column reservoir_inputs.aggregate_from is 'The periods before this day''s month are in step with their days.';

update reservoir_inputs set aggregate_from = first_unpacked_day(reservoir_id)
where reservoir_id in (select reservoir_id from daily_years);

drop table daily_years;
drop function first_unpacked_day, unpack_later_years;
