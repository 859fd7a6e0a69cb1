#!/usr/bin/env bash
# make-fixtures.sh PROGRAM FOLDER: records what a released build stores and publishes, for the tests in this folder.
#
# PROGRAM is ReservoirForecaster as built in a checkout of the release's commit. PGHOST and PGUSER name a server on which
# that user may create a database. FOLDER is named for the stored format, as in V2, and gets:
#   database.sql        synthetic reservoirs, as the release left them
#   next-forecasts.tsv  what the release then published from its stored models, after ../next-period.sql
#   names.txt           its options, fields, headers, routes, metrics, settings and columns
#   library.txt         the library's public API
set -euo pipefail
program=$(realpath "$1")
folder=$(realpath "$2")
format=${folder##*/V}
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

# basin FROM TO: the days of a degree-day model of a snow-fed river, from 2010 on, and of a lake on it.
basin() {
  sql --command "select day::date, extract(doy from day) from generate_series(date '2010-01-01', '$2', '1 day') day" |
    awk -F'|' -v from="$1" -v state=77 '
      function uniform() { state = state * 16807 % 2147483647; return state / 2147483647 }
      BEGIN { print "date,inflow (m3/s),SWE (mm),Precipitation (mm),storage"; ground = 30; storage = 2000 }
      {
        if ($1 ~ /-01$/) wetness = 0.3 + 1.4 * uniform()
        temperature = 1 - 13 * cos(6.2832 * ($2 - 15) / 365) + 10 * (uniform() - 0.5)
        rain = uniform() < 0.4 ? -5 * wetness * log(uniform()) : 0
        snowfall = temperature < 0 ? rain : 0
        melt = temperature < 0 ? 0 : (2.5 * temperature < snow ? 2.5 * temperature : snow)
        snow += snowfall - melt
        ground = 0.96 * (ground + rain - snowfall + melt)
        storage += 0.0864 * (4 * ground + 20) - 0.008 * storage
        if ($1 >= from) printf "%s,%.0f,%.0f,%.0f,%.0f\n", $1, 4 * ground + 20, snow, rain, storage
      }'
}

# feed FROM TO: sends those days of the basin to reservoir snowy, with the storage of each month's 15th.
feed() {
  basin "$1" "$2" | cut -d, -f1,2 | "$program" import - --reservoir snowy --season 04-01..07-31 --capacity 6000 --dead-storage 200
  basin "$1" "$2" | cut -d, -f1,3,4 | "$program" import - --reservoir snowy --holds predictors
  basin "$1" "$2" | cut -d, -f1,5 | grep -e ^date -e -15, | "$program" import - --reservoir snowy --holds storage
}

# serve [--wait-for QUERY] [SETTING...]: runs the service until its ingest job, which refits nothing, has caught up.
serve() {
  local since service condition="select true"
  if [ "${1:-}" = --wait-for ]; then
    condition=$2
    shift 2
  fi
  since=$(sql --command "select coalesce(max(id), 0) from job_runs")
  "$program" run --urls http://127.0.0.1:0 "--Forecaster:Schedules:Refit=0 0 0 1 1 ?" "$@" >/dev/null &
  service=$!
  until [ "$(sql --command "select count(*) > 0 and ($condition) from job_runs where id > $since and outcome = 'succeeded'")" = t ]; do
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
agency=(--Forecaster:Sources:agency:Url=http://127.0.0.1:9/flows --Forecaster:Sources:agency:Reservoir=arima
  "--Forecaster:Sources:agency:Cron=0 0 0 1 1 ?")
serve "${agency[@]}"

if [ "$format" -ge 2 ]; then
  # One season is issued, updated and scored. The next is under way, with a plan, corrections and a suspect.
  feed 2010-01-01 2018-06-20
  sql --command "update reservoirs set candidates = '{PAR+daily+predictors}' where id = 'snowy'"
  serve
  feed 2018-06-21 2019-05-15
  serve
  feed 2019-05-15 2019-05-20
  sql <<'SQL'
insert into release_plans values ('snowy', '2019-05-01', 200), ('snowy', '2019-06-01', 250);
update daily_readings set inflow = 100 * inflow where (reservoir_id, date) = ('snowy', '2019-01-05');
update predictor_readings set value = value + 1 where date = '2019-01-05';
SQL
  serve --wait-for "select exists (select from backtests where reservoir_id = 'snowy')" "${agency[@]}"
fi

# Plain statements with no psql commands, so that any client can load them. Nodes are named for the machine.
pg_dump --no-owner --no-privileges --rows-per-insert=1000 | grep -v -e '^[\]' -e '^--$' -e '^-- [A-Z]' -e '^$' |
  sed "s/'$(hostname -s)/'node/g" >"$folder/database.sql"

sql --file "$here/next-period.sql"
serve
sql --field-separator $'\t' --file "$here/latest-forecasts.sql" >"$folder/next-forecasts.tsv"

checkout=$(git -C "$(dirname "$program")" rev-parse --show-toplevel)
cat "$checkout"/src/*/PublicAPI.{Shipped,Unshipped}.txt | grep -v '^#' >"$folder/library.txt"

FORECASTER_RELEASED_PROGRAM=$program FORECASTER_RELEASE_FOLDER=$folder \
  dotnet test --project "$here/.." --configuration Release --explicit only --filter-trait Purpose=Recording
