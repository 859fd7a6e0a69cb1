-- One more period for each fitted model. A climatology would be refitted by that, so it is only made due.
insert into observations (reservoir_id, period_start, inflow)
select id, '2019-11-01', 70 from reservoirs where id in ('arima', 'classic', 'periodic');

insert into daily_readings (reservoir_id, date, inflow)
select 'daily', date '2019-10-31' + day, 90 - day from generate_series(1, 30) day;

update reservoirs set name = 'Renamed' where id = 'climatology';
