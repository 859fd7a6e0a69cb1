-- Two group roles. Run this after the first migration, as the database's owner with the right to create roles.
-- It is safe to run again. Then give people logins of their own:
--     create role grafana login password '...' in role forecaster_reader;

do $$
declare
    name text;
begin
    foreach name in array array['forecaster_reader', 'forecaster_writer'] loop
        if not exists (select from pg_roles where rolname = name) then
            execute format('create role %I nologin', name);
        end if;
    end loop;
end $$;

-- PostgreSQL 14 lets everyone create tables here.
revoke create on schema public from public;
grant usage on schema public to forecaster_reader, forecaster_writer;

-- Operators and dashboards read everything, including the tables of later versions.
grant select on all tables in schema public to forecaster_reader;
alter default privileges in schema public grant select on tables to forecaster_reader;

-- A feed writes readings, and reads them so that it can correct them. Triggers keep every earlier observation.
grant select, delete, insert (reservoir_id, period_start, inflow), update (inflow) on observations to forecaster_writer;
grant select, delete, insert, update (inflow) on daily_readings to forecaster_writer;
grant select on predictors to forecaster_writer;
grant select, delete, insert, update (value) on predictor_readings to forecaster_writer;
grant select, delete, insert, update (storage) on storage_readings to forecaster_writer;
grant select, delete, insert, update (release) on release_plans to forecaster_writer;
