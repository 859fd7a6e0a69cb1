-- How did each season's forecast move from one issue to the next, and what came?
select distinct on (v.reservoir_id, f.period_start)
       v.reservoir_id, f.period_start as issue_date, v.window_start, v.window_end, v.unit,
       round(v.mean::numeric, 1) as mean, round(v.exceed_90::numeric, 1) as low, round(v.exceed_10::numeric, 1) as high,
       round(v.to_date::numeric, 1) as to_date, round(v.observed::numeric, 1) as observed
from volume_outlooks v
join forecasts f on f.id = v.forecast_id
where v.span = 'season'
order by v.reservoir_id, f.period_start desc, v.id desc;
