#!/usr/bin/env bash
# schema.sh PROGRAM: writes db/schema.sql from a database that this build of the program has just migrated.
# PGHOST and PGUSER name a server on which that user may create a database. Use PostgreSQL 16 or older, whose dumps load in 14.
set -euo pipefail
program=$(realpath "$1")
cd "$(dirname "$0")/.."

export PGDATABASE=forecaster_schema
createdb
trap 'dropdb --force "$PGDATABASE"' EXIT
ConnectionStrings__Forecaster="Host=$PGHOST;Username=$PGUSER;Database=$PGDATABASE" "$program" migrate >/dev/null

{
  echo "-- Today's schema, for reading. ops/schema.sh generates it: change a migration, a function or a view instead."
  pg_dump --schema-only --no-owner --no-privileges | grep -v -e '^[\]' -e '^--$' -e '^-- Name:' -e '^-- Dumped' -e '^-- PostgreSQL' | cat -s
} >db/schema.sql
