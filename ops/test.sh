#!/usr/bin/env bash
# Runs every test, and ends with the totals. Arguments go to dotnet test.
# The database is FORECASTER_TEST_CONNECTION if set, else the installed PostgreSQL, else a container.
# FORECASTER_TEST_CONTAINER=1 forces the container.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=ops/prerequisites.sh
. ops/prerequisites.sh

require_dotnet
if [ -z "${FORECASTER_TEST_CONNECTION:-}${FORECASTER_TEST_CONTAINER:-}" ] && ! has_postgres; then
  if has_docker; then
    echo "PostgreSQL is not installed, so the tests will use Docker." >&2
  else
    require_postgres
  fi
fi

command -v promtool >/dev/null || install_packages Prometheus prometheus golang-github-prometheus prometheus
command -v pgbouncer >/dev/null || [ -x /usr/sbin/pgbouncer ] || install_packages PgBouncer pgbouncer pgbouncer pgbouncer
command -v curl >/dev/null || install_packages curl curl curl curl
has_chromium || install_packages Chromium chromium chromium chromium

dotnet build ReservoirForecaster.sln --configuration Release --verbosity quiet --disable-build-servers

log=$(mktemp)
trap 'rm -f "$log"' EXIT
status=0
DOTNET_CLI_UI_LANGUAGE=en dotnet test --solution ReservoirForecaster.sln --configuration Release --no-build --no-ansi --no-progress \
  --filter-not-trait Purpose=Recording "$@" 2>&1 |
  tee "$log" || status=$?

total() { awk -v label="$1:" '$1 == label && $2 ~ /^[0-9]+$/ { count = $2 } END { print count + 0 }' "$log"; }
skipped=$(total skipped)
echo "$(total succeeded) passed, $(total failed) failed$([ "$skipped" = 0 ] || echo ", $skipped skipped")"
exit "$status"
