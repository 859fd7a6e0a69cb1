#!/usr/bin/env bash
# make-fixtures.sh PROGRAM FOLDER: records what a released build stores and publishes, for the tests in this folder.
#
# PROGRAM is ReservoirForecaster as built from the release's commit. PGHOST and PGUSER name a server on which that
# user may create a database. FOLDER gets:
#   database.sql        synthetic reservoirs, as the release left them
#   next-forecasts.tsv  what the release then published from its stored models, after ../next-period.sql
#   names.txt           its options, fields, headers, routes, metrics, settings and columns
set -euo pipefail
program=$(realpath "$1")
folder=$(realpath "$2")
here=$(dirname "$(realpath "$0")")
scratch=$(mktemp -d)

export PGDATABASE=forecaster_release_fixture
export ConnectionStrings__Forecaster="Host=$PGHOST;Username=$PGUSER;Database=$PGDATABASE"
export Forecaster__DataDirectory=$scratch
createdb
trap 'dropdb --force "$PGDATABASE"; rm -r "$scratch"' EXIT

sql() { psql --quiet --no-align --tuples-only --set ON_ERROR_STOP=1 "$@"; }

# river SEED PERSISTENCE FROM TO DAYS: a seasonal wave times lognormal AR(1) noise, on those days of each month.
river() {
  sql --command "select day::date from generate_series(date '$3', '$4', '1 day') day where extract(day from day) $5" |
    awk -F- -v state="$1" -v phi="$2" '
      function uniform() { state = state * 16807 % 2147483647; return state / 2147483647 }
      BEGIN { print "date,inflow" }
      {
        z = phi * z + sqrt(1 - phi * phi) * sqrt(-2 * log(uniform())) * cos(6.2832 * uniform())
        printf "%s,%.1f\n", $0, (120 + 90 * sin(6.2832 * ($2 + $3 / 31) / 12)) * exp(0.3 * z)
      }'
}

# serve [SETTING...]: runs the service until its ingest job, which refits nothing, has caught up.
serve() {
  local since service
  since=$(sql --command "select coalesce(max(id), 0) from job_runs")
  "$program" run --urls http://127.0.0.1:0 "--Forecaster:Schedules:Refit=0 0 0 1 1 ?" "$@" >/dev/null &
  service=$!
  until [ "$(sql --command "select count(*) > 0 from job_runs where id > $since and outcome = 'succeeded'")" = t ]; do
    sleep 0.2
  done
  kill "$service"
  wait "$service"
}

river 11 0.7 2012-01-01 2019-09-30 "= 1" | "$program" import - --reservoir arima --unit cfs --name "ARIMA (synthetic)"
river 22 0.7 2012-01-01 2019-09-30 "= 1" | "$program" import - --reservoir classic --unit MCM --water-year-start 6
river 33 0.85 2013-01-01 2019-10-20 "in (1, 11, 21)" | "$program" import - --reservoir periodic --unit m3/s --time-zone Asia/Kolkata
river 44 0.97 2013-07-01 2019-09-30 "> 0" | "$program" import - --reservoir daily --unit ML/day
river 55 0.7 2016-01-01 2019-09-30 "= 1" | "$program" import - --reservoir climatology --unit kaf
river 66 0.7 2019-01-01 2019-09-30 "= 1" | "$program" import - --reservoir short --unit cfs
echo "not a table" | "$program" import - --reservoir short || true
sql <<'SQL'
update reservoirs set candidates = '{"ARMA(1,1)"}' where id = 'arima';
update reservoirs set candidates = '{"AR(2)"}', active = false where id = 'classic';
update reservoirs set candidates = '{PAR}' where id = 'periodic';
update reservoirs set candidates = '{PAR+daily}' where id = 'daily';
SQL
"$program" run --once

# Only preset classic stores Gaussian errors.
sql --command "update reservoirs set active = (id = 'classic')"
"$program" run --once --Forecaster:Preset=classic

# A period is observed, which scores its forecast, and then corrected, which supersedes the next.
sql <<'SQL'
update reservoirs set active = true;
insert into observations select id, '2019-10-01', 50 from reservoirs where id in ('arima', 'classic', 'climatology');
insert into observations values ('periodic', '2019-10-21', 50);
insert into daily_readings select 'daily', date '2019-09-30' + day, 40 + day from generate_series(1, 31) day;
SQL
serve
sql --command "update observations set inflow = 55 where inflow = 50 and period_start >= '2019-10-01'"
serve --Forecaster:Sources:agency:Url=http://127.0.0.1:9/flows --Forecaster:Sources:agency:Reservoir=arima \
  "--Forecaster:Sources:agency:Cron=0 0 0 1 1 ?"

# Plain statements with no psql commands, so that any client can load them. Nodes are named for the machine.
pg_dump --no-owner --no-privileges --rows-per-insert=1000 | grep -v -e '^[\]' -e '^--$' -e '^-- [A-Z]' -e '^$' |
  sed "s/'$(hostname -s)/'node/g" >"$folder/database.sql"

sql --file "$here/next-period.sql"
serve
sql --field-separator $'\t' --file "$here/latest-forecasts.sql" >"$folder/next-forecasts.tsv"

FORECASTER_RELEASED_PROGRAM=$program FORECASTER_RELEASE_FOLDER=$folder \
  dotnet test --project "$here/.." --explicit only --filter-trait Purpose=Recording
