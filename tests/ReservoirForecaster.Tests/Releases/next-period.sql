-- One more period for each fitted model. A climatology would be refitted by that, so it is only made due.
insert into observations (reservoir_id, period_start, inflow)
select id, '2019-11-01', 70 from reservoirs where id in ('arima', 'classic', 'periodic');

insert into daily_readings (reservoir_id, date, inflow)
select 'daily', date '2019-10-31' + day, 90 - day from generate_series(1, 30) day;

update reservoirs set name = 'Renamed' where id = 'climatology';

-- From format 2 on there is a basin with predictors. Its readings are carried on to the end of May.
insert into daily_readings (reservoir_id, date, inflow)
select id, date '2019-05-20' + day, 600 - day from reservoirs, generate_series(1, 11) day where id = 'snowy';

do $$
begin
    if to_regclass('predictor_readings') is not null then
        insert into predictor_readings (predictor_id, date, value)
        select predictor_id, date + day, value from predictor_readings, generate_series(1, 11) day where date = '2019-05-20';
    end if;
end $$;
