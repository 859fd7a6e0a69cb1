select reservoir_id, period_start::text, model, model_fit_id::text,
       mean::text, exceed_90::text, exceed_70::text, exceed_50::text, exceed_30::text, exceed_10::text, normal::text
from latest_forecasts
where forecast_id is not null
order by reservoir_id
