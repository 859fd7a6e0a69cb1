alter table reservoirs add column season text
    constraint season_is_whole_periods_as_mm_dd_dot_dot_mm_dd check (
        season ~ '^(0[1-9]|1[0-2])-01\.\.((0[13578]|1[02])-31|(0[469]|11)-30|02-2[89])$'
        or step = 'dekad'
           and season ~ '^(0[1-9]|1[0-2])-[012]1\.\.((0[13578]|1[02])-31|(0[469]|11)-30|02-2[89]|(0[1-9]|1[0-2])-[12]0)$');

comment on column reservoirs.season is 'The supply season whose volume is forecast, such as 04-01..07-31: whole periods, which may cross New Year. Null for none.';

alter table volume_outlooks
    drop constraint volume_outlooks_span_check,
    add constraint volume_outlooks_span_check check (span in ('three_months', 'water_year', 'season')),
    add column to_date double precision,
    add column model text;

comment on table volume_outlooks is 'Every cumulative volume as it was issued. Filter on superseded_at is null for one row a start and span. Each issue of a season supersedes the one before.';
comment on column volume_outlooks.span is 'three_months; water_year for the rest of the water year; or season for the whole supply season.';
comment on column volume_outlooks.window_start is 'The first day: that of the period forecast, or of the season.';
comment on column volume_outlooks.to_date is 'For a season, the part of its volume that had been observed. The mean and the levels include it.';
comment on column volume_outlooks.model is 'What made it: the forecast''s model, or for a season a regression on the predictors that it names. Null means the forecast''s model.';
