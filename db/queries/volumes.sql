-- How much will come in the next three months, in the rest of the water year and in the supply season?
select v.reservoir_id, v.span, v.window_start, v.window_end, v.unit,
       round(v.mean::numeric, 1) as mean, round(v.exceed_90::numeric, 1) as low, round(v.exceed_10::numeric, 1) as high,
       round(v.percent_of_normal) as percent_of_normal, v.chance_dry, v.chance_normal, v.chance_wet
from volume_outlooks v
join latest_forecasts l using (forecast_id)
where v.superseded_at is null
order by v.reservoir_id, v.span;
