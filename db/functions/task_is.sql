-- The program names the task of a transaction that may do what a guard otherwise forbids or reports.
create or replace function task_is(task text) returns boolean
language sql stable as $$ select current_setting('forecaster.task', true) is not distinct from task $$;
