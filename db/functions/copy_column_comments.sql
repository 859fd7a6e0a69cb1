-- For migrations and views: gives a column with no comment that of its namesake.
create or replace procedure copy_column_comments(source regclass, target regclass)
language plpgsql as $$
declare
    shared record;
begin
    for shared in
        select s.attname, col_description(source, s.attnum) as description
        from pg_attribute s join pg_attribute t using (attname)
        where s.attrelid = source and t.attrelid = target and s.attnum > 0 and col_description(target, t.attnum) is null
    loop
        execute format('comment on column %s.%I is %L', target, shared.attname, shared.description);
    end loop;
end $$;
