alter table reservoirs
    drop constraint unit_is_known,
    add constraint unit_is_known
        check (unit ~ '^(m3/s|cfs|kcfs|L/s|(m3|ML|MCM|TMC|Mcft|acre-ft|kaf|MAF|1e4m3|1e8m3|km3)(/day)?)$');

comment on column reservoirs.unit is 'A rate (m3/s, cfs, kcfs, L/s, or a volume a day such as ML/day) or a volume for the period (m3, ML, MCM, TMC, Mcft, acre-ft, kaf, MAF, 1e4m3, 1e8m3, km3).';
