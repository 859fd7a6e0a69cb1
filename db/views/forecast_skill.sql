create or replace view forecast_skill as
select reservoir_id,
       count(*)::integer as scored,
       count(*) filter (where issued_late)::integer as issued_late,
       avg(error) as bias,
       avg(abs(error)) as mae,
       sqrt(avg(error * error)) as rmse,
       1 - avg(error * error) / nullif(var_pop(observed), 0) as nash_sutcliffe,
       1 - avg(error * error) / nullif(avg((observed - climatology_mean) * (observed - climatology_mean)), 0) as skill,
       count(*) filter (where observed between exceed_90 and exceed_10)::double precision / count(*) as coverage_80
from forecasts
where superseded_at is null and observed is not null
group by reservoir_id;

comment on view forecast_skill is 'The track record, over each scored period''s last forecast.';
comment on column forecast_skill.reservoir_id is 'The reservoir.';
comment on column forecast_skill.scored is 'Periods with both a forecast and an observation.';
comment on column forecast_skill.issued_late is 'How many of those were issued after their period had ended.';
comment on column forecast_skill.bias is 'The mean of observed - mean: above zero where forecasts run low.';
comment on column forecast_skill.mae is 'The mean absolute error.';
comment on column forecast_skill.rmse is 'The root mean squared error.';
comment on column forecast_skill.nash_sutcliffe is '1 - MSE over the variance of the observations. Seasonality alone makes it high.';
comment on column forecast_skill.skill is '1 - MSE over that of climatology_mean: above zero where the model beats the seasonal mean.';
comment on column forecast_skill.coverage_80 is 'The share of observations from exceed_90 to exceed_10. It should be near 0.8.';
