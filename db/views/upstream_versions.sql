-- A trigger would have one reservoir's writers lock another's row, and could go round in circles.
create or replace view upstream_versions as
select l.reservoir_id, sum(i.version)::bigint as version
from predictors p
join reservoir_predictors l on l.predictor_id = p.id
join reservoir_inputs i on i.reservoir_id = p.source_reservoir_id
group by l.reservoir_id;

comment on view upstream_versions is 'Internal. Rises whenever the data change of a reservoir whose inflow this one reads.';
