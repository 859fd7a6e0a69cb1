namespace ReservoirForecaster.Tests.Reader;

public sealed class LongTableTests
{
    [Theory]
    [InlineData("1990-01-21,5\n1990-02-21,6.5")]
    [InlineData("inflow,date\n6.5,1990-02-21\n5,1990-01-21")]
    [InlineData("sep=;\r\nDatum;Zufluss\r\n21.01.1990;5\r\n21.02.1990;6,5\r\n;;\r\n")]
    [InlineData(
        "Lake report\nExported,2020-01-03\nPage,1\n\nDate,Inflow\n,cfs\n1/21/1990,5\n2/21/1990,6.5\nTotal,11.5\n"
            + "* provisional"
    )]
    [InlineData("Printed,2020-01-03,page,1\nDate,Inflow\n21-Jan-90,5\n21-Feb-90,6.5")]
    [InlineData(
        "file,timestamp,2020-01-03T10:00:00\nstation,id,39001\ndata,first,1990-01-21\n1990-01-21,5\n1990-02-21,6.5,E"
    )]
    [InlineData(
        "# a note; with, marks\n#Timestamp,Value,Quality Code\n1990-01-21T00:00:00.000+10:00,5,10\n"
            + "1990-02-21T00:00:00.000+10:00,6.5,90"
    )]
    [InlineData(
        "YYYY-MM-DD;hh:mm; Value\n1990-01-21;--:--;     5.000\n1990-02-21;--:--;     6.500\n1990-02-22;--:--;  -999.000"
    )]
    [InlineData("\"date\",\"inflow\"\n\"1\",1990-01-21,5\n\"2\",1990-02-21,6.5")]
    [InlineData("date,level,outflow,inflow,inflow flag\n1990-01-21,100,9,5,1\n1990-02-21,101,8,6.5,2")]
    [InlineData(",Inflow,Outflow\nDate,cfs,cfs\n1990-01-21,5,9\n1990-02-21,6.5,8")]
    [InlineData("Date,\"Inflow\n(cfs)\",Remark\n1990-01-21,5,6\" pipe\n1990-02-21,6.5,\"shut, 6\"\" pipe\"")]
    [InlineData("Year,Month,Day,Flow\n1990,1,21,5\n1990,2,21,6.5")]
    [InlineData("year,month,dekad,inflow\n1990,Jan,III,5\n,Feb,3,6.5")]
    [InlineData("year,month,period,inflow\n1990,Jan,21-31,5\n1990,Feb,21-28,6.5")]
    [InlineData("year,dekad,inflow\n1990,3,5\n1990,6,6.5")]
    [InlineData("year,doy,q\n1990,21,5\n1990,52,6.5")]
    [InlineData("year,period,q\n1990,Jan III,5\n1990,Feb-3,6.5")]
    [InlineData("period,q\n21-31 Jan 1990,5\nFeb III 1990,6.5")]
    [InlineData("01013500 1990 01 21   5.00 A\n01013500 1990 02 21   6.50 A\n01013500 1990 02 22 -999.0 M")]
    [InlineData(
        "Date          Level   Inflow (cfs)\n21 Jan 1990   100.2            5\n21 Feb 1990                  6.5"
    )]
    [InlineData("| date | inflow |\n|---|---|\n| 1990-01-21 | 5 |\n| 1990-02-21 | 6.5 |")]
    [InlineData("date,inflow\n1990-01-21,5\n\ndate,inflow\n1990-02-21,6.5")]
    [InlineData("1990-01-21,5\ndate,inflow\n1990-02-21,6.5")]
    [InlineData("date,inflow\n1990-01-21,5\nnote,gauge moved\n1990-02-21,6.5e")]
    [InlineData("date,inflow\n32894,5\n32925,6.5")]
    [InlineData("19900121 5\n19900221 6.5")]
    [InlineData("fecha;caudal\n21 de enero de 1990;5\n21 févr. 1990;6,5")]
    [InlineData("date,inflow\n\"Sunday, January 21st, 1990\",5\n1990年2月21日,6.5")]
    [InlineData(
        "date,parameter,value,unit\n1990-01-21,Storage,900,af\n1990-01-21,Inflow,5,cfs\n1990-02-21,Inflow,6.5,cfs"
    )]
    [InlineData("YYYY;MM;DD;qobs\n1990;01;21;5\n1990;02;21;6.5")]
    [InlineData("Date,Inflow (100 cusecs),Discharge (cusecs)\n1990-01-21,5,9\n1990-02-21,6.5,8")]
    [InlineData("Date,Reservoir In (cfs),Turbine flow (cfs),Normal inflow\n1990-01-21,5,9,1\n1990-02-21,6.5,8,2")]
    [InlineData("Stationsnummer;Parameter;Zeitstempel;Wert\n2135;Abfluss;1990-01-21;5\n2135;Abfluss;1990-02-21;6.5")]
    [InlineData("dataType,measurementType,Mean\ndata,first,1990-01-21\n1990-01-21,5\n1990-02-21,6.5")]
    [InlineData("entered,date,inflow\n2001-01-01,1990-01-21,5\n2001-01-01,1990-02-21,6.5")]
    [InlineData(
        """[{"date": "1990-01-21", "inflow": 5}, {"inflow": 6.5, "date": "1990-02-21"}, {"date": "1990-03-21", "inflow": null}]"""
    )]
    public void Every_spelling_gives_the_same_readings(string text) =>
        Assert.Equal("1990-01-21=5 1990-02-21=6.5", Read.Text(text).Joined());

    [Theory]
    [InlineData("month,inflow\n1989-12,5\n1990-01,6")]
    [InlineData("month,inflow\nDec-89,5\nJan-90,6")]
    [InlineData("date,inflow\n12/1989,5\n1/1990,6")]
    [InlineData("date;inflow\n12.1989;5\n01.1990;6")]
    [InlineData("date,inflow\n1989-12-00,5\n1990-01-00,6")]
    [InlineData("date,inflow\n198912,5\n199001,6")]
    [InlineData("year,month,days,inflow\n1989,12,31,5\n1990,1,31,6\n1990,2,28,\n1990,3,31,\n1990,4,30,")]
    [InlineData(
        "agency_cd\tsite_no\tparameter_cd\tts_id\tyear_nu\tmonth_nu\tmean_va\n5s\t15s\t5s\t3n\t4s\t2s\t12n\n"
            + "USGS\t0123\t00060\t7\t1989\t12\t5\nUSGS\t0123\t00060\t7\t1990\t1\t6"
    )]
    [InlineData("year,month,inflow\n1989-90,Dec,5\n1989-90,Jan,6")]
    [InlineData("water year,month,inflow\n1990,10,\n1990,12,5\n1990,1,6")]
    [InlineData("water year,year,month,inflow\n1990,1989,12,5\n1990,1990,1,6")]
    public void A_month_is_dated_by_its_first_day(string text) =>
        Assert.Equal("1989-12-01=5 1990-01-01=6", Read.Text(text).Joined());

    [Theory]
    [InlineData("date,time,flow\n1990-01-21,06:00,5\n1990-01-21,18:30,6")]
    [InlineData("date,flow\n1/21/1990 6:00 AM,5\n1/21/1990 6:30:00 PM,6")]
    [InlineData("date,flow\n21JAN1990 0600,5\n21JAN1990 1830,6")]
    [InlineData("date time,flow\n19900121 0600,5\n19900121 1830,6")]
    [InlineData("date inflow outflow\n1990-01-21 06:00 5 9\n1990-01-21 18:30 6 9")]
    [InlineData("1990-01-21 06:00   5\n1990-01-21 18:30   6")]
    public void Times_of_day_are_kept(string text) =>
        Assert.Equal("1990-01-21T06:00:00=5 1990-01-21T18:30:00=6", Read.Text(text).Joined());

    [Theory]
    [InlineData("datetime\ttz_cd\tflow\n2019-11-03 01:00\tMDT\t5\n2019-11-03 01:00\tMST\t6")]
    [InlineData("datetime,flow\n2019-11-03T01:00:00-06:00,5\n2019-11-03T01:00:00-07:00,6")]
    public void The_hour_that_comes_twice_is_no_conflict(string text) =>
        Assert.Equal(2, Read.Text(text).Readings().Length);

    [Theory]
    [InlineData("M/d/yyyy", 1, 0)]
    [InlineData("d/M/yyyy", 1, 0)]
    [InlineData("M/d/yy", 1, 0)]
    [InlineData("dd.MM.yy", 1, 0)]
    [InlineData("yy-MM-dd", 1, 0)]
    [InlineData("dd/MM/yy", 0, 1)]
    [InlineData("yy-MM-dd", 0, 1)]
    public void Day_order_and_century_come_from_the_whole_column(string format, int months, int days)
    {
        DateOnly[] dates =
        [
            .. Enumerable
                .Range(0, 1400)
                .Select(i => new DateOnly(1901, 1, 1).AddMonths(i * months).AddDays(i * days + days * 35_500)),
        ];

        var file = Read.Text(
            string.Concat(
                dates.Select(date => $"{date.ToString(format, System.Globalization.CultureInfo.InvariantCulture)},1\n")
            )
        );

        Assert.Equal(dates, file.Records[0].Values.Select(value => value.Date));
    }

    [Theory]
    [InlineData("date,Inflow (m³/s)", "m3/s", null)]
    [InlineData("date,INFLOW_CUSECS", "cfs", null)]
    [InlineData("date,flow_ml_day", "ML/day", null)]
    [InlineData("date,Inflow..cfs.", "cfs", null)]
    [InlineData("date,Inflow in 1000 acre-ft", "kaf", null)]
    [InlineData("date,\"Приток, м3/с\"", "m3/s", null)]
    [InlineData("date,01_00060_00003", "cfs", null)]
    [InlineData("# Unit of measure: m³/s\n# Catchment area (km²): 130\ndate,value", "m3/s", null)]
    [InlineData("Storage capacity 120 MCM\ndate,inflow", null, null)]
    [InlineData("date,Mean daily inflow", null, null)]
    [InlineData("date,Aportación (millones de m3)", "MCM", null)]
    [InlineData("date,Aportación (miles de m3)", null, "Aportación (miles de m3)")]
    [InlineData("date,Inflow (10⁴ m³)", "1e4m3", null)]
    [InlineData("date,Inflow (10⁸ m³)", "1e8m3", null)]
    [InlineData("date,Inflow (10⁵ m³)", null, "Inflow (10⁵ m³)")]
    [InlineData("date,Inflow (tuhat m3)", null, "Inflow (tuhat m3)")]
    [InlineData("date,Inflow (l/s km2)", null, "Inflow (l/s km2)")]
    [InlineData("All values in thousands\ndate,Inflow (acre-feet)", null, "thousands of acre-ft")]
    [InlineData("date,Inflow (ft)", null, "ft")]
    [InlineData("date,Inflow (m3/h)", null, "m3/h")]
    [InlineData("date,Inflow (100 cfs)", null, "Inflow (100 cfs)")]
    public void The_unit_is_taken_from_the_header_where_it_is_clear(string header, string? unit, string? foreign)
    {
        var file = Read.Text($"{header}\n1990-01-01,5");

        Assert.Equal(unit, file.Unit?.Name);
        Assert.Equal(foreign, file.ForeignUnit);
    }

    [Theory]
    [InlineData(
        "date,inflow\n01/02/2019,5\n01/03/2019,6",
        "--date-order",
        "date-order=mdy",
        "2019-01-02=5 2019-01-03=6"
    )]
    [InlineData("date,Powell,Mead\n1990-01-01,5,7", "'Mead'", "column=mead", "1990-01-01=7")]
    [InlineData(
        "date,Inflow (cfs),Unregulated inflow (cfs)\n1990-01-01,5,7",
        "--column",
        "column=inflow",
        "1990-01-01=5"
    )]
    [InlineData("1990-01-01,5,7", "'column 3'", "column=3", "1990-01-01=7")]
    [InlineData("date,level\n1990-01-01,5", "no column is named as a flow", "column=level", "1990-01-01=5")]
    [InlineData("station,date,flow\nA,1990-01-01,5\nB,1990-02-01,7", "--reservoir-column", "column=B", "1990-02-01=7")]
    [InlineData(
        "date;inflow\n1990-01-01;1.234\n1990-02-01;987",
        "--decimal",
        "decimal=comma",
        "1990-01-01=1234 1990-02-01=987"
    )]
    [InlineData(
        "date,inflow\n1990-07-01,310\n1990-08-01,4\n1990-07-01,325",
        "line 4: 1990-07-01 is given as 325, and as 310 on line 2",
        "skip-bad-rows=true",
        "1990-08-01=4"
    )]
    [InlineData(
        "date,inflow\n1990-02-30,1\n1990-03-01,2",
        "line 2: '1990-02-30' is not a possible date",
        "skip-bad-rows=true",
        "1990-03-01=2"
    )]
    [InlineData(
        "date,inflow\n1990-01-01,about 5\n1990-03-01,2",
        "line 2: 'about 5' is not a flow",
        "skip-bad-rows=true",
        "1990-03-01=2"
    )]
    [InlineData("date,inflow\n1990-01-01,Infinity\n1990-03-01,2", "line 2", "skip-bad-rows=true", "1990-03-01=2")]
    [InlineData(
        "date,inflow\n1990-01-01,12,5\n1990-03-01,2",
        "line 2: it has more cells",
        "skip-bad-rows=true",
        "1990-03-01=2"
    )]
    [InlineData(
        "date,inflow\n1990-01-01,1\n,5\n1990-03-01,2",
        "line 3: it has a value and no date",
        "skip-bad-rows=true",
        "1990-01-01=1 1990-03-01=2"
    )]
    [InlineData(
        "date,inflow\n1990-01-01,1\n1990-03-01,2\nAbril? 199O,3",
        "line 4: 'Abril? 199O' is not a date",
        "skip-bad-rows=true",
        "1990-01-01=1 1990-03-01=2"
    )]
    [InlineData(
        "date,inflow\n1990-01-01,1\n1990-02-01;5\n1990-03-01,2",
        "line 3",
        "skip-bad-rows=true",
        "1990-01-01=1 1990-03-01=2"
    )]
    [InlineData(
        "date inflow outflow\n1990-01-01 1 9\n1990-02-01 9\n1990-03-01 2 9",
        "line 3: it has fewer cells",
        "skip-bad-rows=true",
        "1990-01-01=1 1990-03-01=2"
    )]
    public void A_doubt_is_refused_with_its_cause_and_an_option_settles_it(
        string text,
        string cause,
        string option,
        string readings
    )
    {
        Assert.Contains(cause, Read.Refusal(text));
        Assert.Equal(readings, Read.Text(text, option).Joined());
    }

    [Fact]
    public void Identical_repeats_count_once() =>
        Assert.Equal("1990-07-01=310", Read.Text("1990-07-01,310\n1990-07-01,\n1990-07-01,310.0").Joined());

    [Fact]
    public void Only_the_first_twenty_bad_rows_are_listed()
    {
        var refusal = Read.Refusal(string.Concat(Enumerable.Range(1, 25).Select(day => $"1990-13-{day:00},1\n")));

        Assert.Contains("line 20:", refusal);
        Assert.DoesNotContain("line 21:", refusal);
        Assert.Contains("and 5 more", refusal);
    }

    [Fact]
    public void A_lone_outflow_is_taken_with_a_warning() =>
        Assert.Contains("outflow", Assert.Single(Read.Text("date,release\n1990-01-01,5").Warnings));

    [Theory]
    [InlineData("2561-01-01,5", "Gregorian")]
    [InlineData("2019-10-31T18:30:00Z,5", "local midnight")]
    public void Doubtful_dates_are_warned_about(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(Read.Text(text).Warnings));

    [Fact]
    public void A_year_over_june_to_may_is_a_water_year()
    {
        var text =
            "Year,Month,Inflow\n"
            + string.Concat(
                Enumerable
                    .Range(0, 24)
                    .Select(i => $"{(i % 12 == 0 ? 1990 + i / 12 : null)},{(i + 5) % 12 + 1},{i + 1}\n")
            );

        Assert.Contains("--year-label", Read.Refusal(text));
        Assert.Contains("1991-01-01=8", Read.Text(text, "year-label=start").Readings());
    }
}
