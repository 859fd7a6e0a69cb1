-- Thousands of dated values read far faster as one string of bytes than as rows or arrays.
create or replace function packed(day date, value double precision) returns bytea
language sql immutable parallel safe as $$
    select pg_catalog.date_send(day) || pg_catalog.float8send(value)
$$;

comment on function packed is 'Internal. A dated value in 12 bytes, as PostgreSQL sends a date and a float8.';
