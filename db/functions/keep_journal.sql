create or replace function keep_journal() returns trigger
language plpgsql as $$
begin
    raise check_violation using message = 'schema_versions records the migrations, and the program cannot start without it';
end $$;

create or replace trigger kept before delete or truncate on schema_versions for each statement execute function keep_journal();
