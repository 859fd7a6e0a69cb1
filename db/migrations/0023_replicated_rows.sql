create table replicated_rows (
    table_name text not null,
    owner text not null,
    day date,
    was_deleted boolean not null
);

comment on table replicated_rows is 'Internal. The rows that logical replication has changed since the last run, by reservoir or predictor.';
