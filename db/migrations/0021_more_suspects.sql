-- Storages and predictors' readings can be suspects, as inflows can.
alter table suspects
    add column predictor_id text references predictors on update cascade on delete cascade,
    drop constraint suspects_what_check,
    add constraint suspects_what_check check (what in ('period', 'day', 'regime', 'storage', 'predictor')),
    add constraint a_predictors_suspect_names_it check ((what = 'predictor') = (predictor_id is not null)),
    drop constraint suspects_reservoir_id_what_first_date_key;

create unique index suspects_one_a_value on suspects (reservoir_id, what, first_date, coalesce(predictor_id, ''));
create index suspects_by_predictor on suspects (predictor_id) where predictor_id is not null;

comment on column suspects.what is 'period for a row of observations, day for rows of daily_readings, storage for rows of storage_readings, predictor for rows of predictor_readings, or regime for a lasting change in the river.';
comment on column suspects.predictor_id is 'The predictor whose readings are in doubt. Accepting them does so for every reservoir that reads it.';
