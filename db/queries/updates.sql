-- What is the newest estimate of the running period, the next and the season, and how old is it?
select reservoir_id, span, as_of, window_start, window_end, unit,
       round(mean::numeric, 1) as mean, round(exceed_90::numeric, 1) as low, round(exceed_10::numeric, 1) as high
from latest_updates
order by reservoir_id, span = 'season', window_start;
