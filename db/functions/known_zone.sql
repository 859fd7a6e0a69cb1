-- The zone, or null where this server does not know it. One such zone must not fail a query of all reservoirs.
create or replace function known_zone(zone text) returns text
language plpgsql stable as $$
begin
    if zone = 'UTC' then
        return zone;
    end if;

    begin
        perform now() at time zone zone;
        return zone;
    exception when invalid_parameter_value then
        return null;
    end;
end $$;
