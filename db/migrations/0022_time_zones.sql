-- Debian 13 and the images built on it leave out the old names of time zones, such as US/Pacific.
create table time_zone_links (
    old_name text primary key,
    name text not null
);

comment on table time_zone_links is 'Internal. The old names of the IANA time zone database, each with the name that it has today.';

insert into time_zone_links values
    ('Africa/Asmera', 'Africa/Nairobi'), ('Africa/Timbuktu', 'Africa/Abidjan'),
    ('America/Argentina/ComodRivadavia', 'America/Argentina/Catamarca'), ('America/Atka', 'America/Adak'),
    ('America/Buenos_Aires', 'America/Argentina/Buenos_Aires'), ('America/Catamarca', 'America/Argentina/Catamarca'),
    ('America/Coral_Harbour', 'America/Panama'), ('America/Cordoba', 'America/Argentina/Cordoba'),
    ('America/Ensenada', 'America/Tijuana'), ('America/Fort_Wayne', 'America/Indiana/Indianapolis'),
    ('America/Godthab', 'America/Nuuk'), ('America/Indianapolis', 'America/Indiana/Indianapolis'),
    ('America/Jujuy', 'America/Argentina/Jujuy'), ('America/Knox_IN', 'America/Indiana/Knox'),
    ('America/Louisville', 'America/Kentucky/Louisville'), ('America/Mendoza', 'America/Argentina/Mendoza'),
    ('America/Montreal', 'America/Toronto'), ('America/Nipigon', 'America/Toronto'),
    ('America/Pangnirtung', 'America/Iqaluit'), ('America/Porto_Acre', 'America/Rio_Branco'),
    ('America/Rainy_River', 'America/Winnipeg'), ('America/Rosario', 'America/Argentina/Cordoba'),
    ('America/Santa_Isabel', 'America/Tijuana'), ('America/Shiprock', 'America/Denver'),
    ('America/Thunder_Bay', 'America/Toronto'), ('America/Virgin', 'America/Puerto_Rico'),
    ('America/Yellowknife', 'America/Edmonton'), ('Antarctica/South_Pole', 'Pacific/Auckland'),
    ('Asia/Ashkhabad', 'Asia/Ashgabat'), ('Asia/Calcutta', 'Asia/Kolkata'),
    ('Asia/Choibalsan', 'Asia/Ulaanbaatar'), ('Asia/Chongqing', 'Asia/Shanghai'),
    ('Asia/Chungking', 'Asia/Shanghai'), ('Asia/Dacca', 'Asia/Dhaka'),
    ('Asia/Harbin', 'Asia/Shanghai'), ('Asia/Istanbul', 'Europe/Istanbul'),
    ('Asia/Kashgar', 'Asia/Urumqi'), ('Asia/Katmandu', 'Asia/Kathmandu'),
    ('Asia/Macao', 'Asia/Macau'), ('Asia/Rangoon', 'Asia/Yangon'),
    ('Asia/Saigon', 'Asia/Ho_Chi_Minh'), ('Asia/Tel_Aviv', 'Asia/Jerusalem'),
    ('Asia/Thimbu', 'Asia/Thimphu'), ('Asia/Ujung_Pandang', 'Asia/Makassar'),
    ('Asia/Ulan_Bator', 'Asia/Ulaanbaatar'), ('Atlantic/Faeroe', 'Atlantic/Faroe'),
    ('Atlantic/Jan_Mayen', 'Europe/Berlin'), ('Australia/ACT', 'Australia/Sydney'),
    ('Australia/Canberra', 'Australia/Sydney'), ('Australia/Currie', 'Australia/Hobart'),
    ('Australia/LHI', 'Australia/Lord_Howe'), ('Australia/NSW', 'Australia/Sydney'),
    ('Australia/North', 'Australia/Darwin'), ('Australia/Queensland', 'Australia/Brisbane'),
    ('Australia/South', 'Australia/Adelaide'), ('Australia/Tasmania', 'Australia/Hobart'),
    ('Australia/Victoria', 'Australia/Melbourne'), ('Australia/West', 'Australia/Perth'),
    ('Australia/Yancowinna', 'Australia/Broken_Hill'), ('Brazil/Acre', 'America/Rio_Branco'),
    ('Brazil/DeNoronha', 'America/Noronha'), ('Brazil/East', 'America/Sao_Paulo'),
    ('Brazil/West', 'America/Manaus'), ('Canada/Atlantic', 'America/Halifax'),
    ('Canada/Central', 'America/Winnipeg'), ('Canada/Eastern', 'America/Toronto'),
    ('Canada/Mountain', 'America/Edmonton'), ('Canada/Newfoundland', 'America/St_Johns'),
    ('Canada/Pacific', 'America/Vancouver'), ('Canada/Saskatchewan', 'America/Regina'),
    ('Canada/Yukon', 'America/Whitehorse'), ('Chile/Continental', 'America/Santiago'),
    ('Chile/EasterIsland', 'Pacific/Easter'), ('Europe/Belfast', 'Europe/London'),
    ('Europe/Kiev', 'Europe/Kyiv'), ('Europe/Nicosia', 'Asia/Nicosia'),
    ('Europe/Tiraspol', 'Europe/Chisinau'), ('Europe/Uzhgorod', 'Europe/Kyiv'),
    ('Europe/Zaporozhye', 'Europe/Kyiv'), ('Mexico/BajaNorte', 'America/Tijuana'),
    ('Mexico/BajaSur', 'America/Mazatlan'), ('Mexico/General', 'America/Mexico_City'),
    ('Pacific/Enderbury', 'Pacific/Kanton'), ('Pacific/Johnston', 'Pacific/Honolulu'),
    ('Pacific/Ponape', 'Pacific/Guadalcanal'), ('Pacific/Samoa', 'Pacific/Pago_Pago'),
    ('Pacific/Truk', 'Pacific/Port_Moresby'), ('Pacific/Yap', 'Pacific/Port_Moresby'),
    ('US/Alaska', 'America/Anchorage'), ('US/Aleutian', 'America/Adak'),
    ('US/Arizona', 'America/Phoenix'), ('US/Central', 'America/Chicago'),
    ('US/East-Indiana', 'America/Indiana/Indianapolis'), ('US/Eastern', 'America/New_York'),
    ('US/Hawaii', 'Pacific/Honolulu'), ('US/Indiana-Starke', 'America/Indiana/Knox'),
    ('US/Michigan', 'America/Detroit'), ('US/Mountain', 'America/Denver'),
    ('US/Pacific', 'America/Los_Angeles'), ('US/Samoa', 'Pacific/Pago_Pago');

-- A check that asks the server about the zone keeps a dump from being restored on one that lacks it. The trigger asks instead.
alter table reservoirs
    drop constraint time_zone_is_an_iana_name,
    add constraint time_zone_is_an_iana_name check (time_zone ~ '^(UTC|GMT|[A-Za-z]+(/[A-Za-z0-9_+-]+)+)$');

update reservoirs r set time_zone = link.name
from time_zone_links link
where link.old_name = r.time_zone and link.name in (select name from pg_timezone_names);
