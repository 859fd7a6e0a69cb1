-- What drives each reservoir's latest forecast?
select d.reservoir_id, d.span, d.summary
from forecast_drivers d
join latest_forecasts l using (forecast_id)
order by d.reservoir_id, d.span, abs(d.effect_percent) desc;
