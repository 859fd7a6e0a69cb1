-- From here on, each view and function is defined by its own file, which is applied after the migrations.
-- One function for each table now does the work of these, so that their order no longer hangs on their triggers' names.
drop function keep_daily_revisions, require_reservoirs, note_deleted_days, unpack_years(), outdate_packs cascade;
