-- What is the newest estimate of the running period, the next and the season, and how old is it?
select u.reservoir_id, u.span, u.as_of, u.window_start, u.window_end, u.unit,
       round(u.mean::numeric, 1) as mean, round(u.exceed_90::numeric, 1) as low, round(u.exceed_10::numeric, 1) as high
from forecast_updates u
join latest_forecasts l on (l.reservoir_id, l.update_as_of) = (u.reservoir_id, u.as_of)
where u.superseded_at is null
order by u.reservoir_id, u.span = 'season', u.window_start;
