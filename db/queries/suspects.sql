-- Which values are in doubt, and why? Correct them, or set accepted_at.
select reservoir_id, what, first_date, last_date, value, cause, reason
from suspects
where accepted_at is null
order by reservoir_id, first_date desc;
