using System.Text;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Predictors;

namespace ReservoirForecaster.Tests.Reader;

/// <summary>Weather as its publishers lay it out. Every value here is made up.</summary>
public sealed class WeatherFileTests
{
    public const string Notes = """
        -BEGIN HEADER-
        Dates (month/day/year): 06/01/2019 through 06/02/2019
        PTOT     Precipitation Corrected (mm/day)
        T2M      Temperature at 2 Meters (C)
        T2M_MAX  Temperature at 2 Meters Maximum (C)
        -END HEADER-
        YEAR,MO,DY,PTOT,T2M,T2M_MAX
        2019,6,1,3.5,11,15
        2019,6,2,-999,12,17
        """;

    public static string StationRecords { get; } =
        Record("201906PRCP", "   35  6", "-9999   ", "  120 X6")
        + Record("201906TAVG", "  -15  6", "  201  6")
        + Record("201906SNWD", "   40  6");

    [Theory]
    [InlineData("year,yday,swe (kg/m^2)\n2019.0,152.0,3.5\n2019.0,153.0,4.0\n")]
    [InlineData("YEAR,MO,DY,PRECTOTCORR\n2019,6,1,3.5\n2019,6,2,4\n")]
    [InlineData(
        "Year,Month,Day,Rainfall (millimetres),Period over which rainfall was measured (days)\n2019,06,01,3.5,1\n2019,06,02,4,1\n"
    )]
    [InlineData(
        "STATIONS_ID;MESS_DATUM;QN_4; RSK;RSKF;eor\n  77;20190601;  5;  3.5;  7;eor\n  77;20190602;  5;  4.0;  6;eor\n"
    )]
    [InlineData("TANGGAL,RR,,ID,12345\n2019-06-01,\"3,5\",,Height,920 m\n2019-06-02,4,,,\n")]
    [InlineData("date,swe\n2019-06-01,3.5 mm\n2019-06-02,4mm\n")]
    [InlineData("""{"parameter": "rain", "data": ["2019-06-01", 3.5, "2019-06-02", 4]}""")]
    [InlineData("date,rain\n(1),(2)\n2019-06-01,3.5\n2019-06-02,4\n")]
    [InlineData("DATE,RR,Q_RR\n20190601,3.5,0\n20190602,4,0\n")]
    [InlineData("DATE,TEMP,TEMP_ATTRIBUTES\n2019-06-01,3.5,24\n2019-06-02,4,23\n")]
    [InlineData("Date,Total Snow (cm),Snow on Grnd (cm)\n2019-06-01,0,3.5\n2019-06-02,1,4\n")]
    public void Each_layout_gives_the_same_two_days(string text) =>
        Assert.Equal("2019-06-01=3.5 2019-06-02=4", Joined(Assert.Single(Predictors(text).Columns)));

    [Fact]
    public void Notes_above_the_header_give_a_codes_kind_and_unit() =>
        Assert.Equal(
            ["precipitation mm 2019-06-01=3.5", "temperature degC 2019-06-01=11 2019-06-02=12"],
            Predictors(Notes).Columns.Select(column => $"{column.Kind.Name} {column.Unit} {Joined(column)}")
        );

    [Fact]
    public void Fixed_width_records_are_scaled_and_a_failed_quality_check_is_doubted()
    {
        var columns = Predictors(StationRecords).Columns;

        Assert.Equal(
            ["mm 2019-06-01=3.5 2019-06-03=12", "degC 2019-06-01=-1.5 2019-06-02=20.1", "mm 2019-06-01=40"],
            columns.Select(column => $"{column.Unit} {Joined(column)}")
        );
        Assert.Equal([new DateOnly(2019, 6, 3)], columns.SelectMany(PredictorDays.Doubted));
    }

    [Theory]
    [InlineData("# RH : Daily precipitation amount (in 0.1 mm) (-1 for <0.05 mm)\nDATE,RH", "-1", "mm")]
    [InlineData("10-14 RR   : Precipitation amount in 0.1 mm\nDATE,RR", "0", "mm")]
    [InlineData("# TG : Daily mean temperature in (0.1 degrees Celsius)\nDATE,TG", "0", "degC")]
    [InlineData("date,rain (tenths of mm)", "0", "mm")]
    [InlineData("date,temp [0.1 °C]", "0", "degC")]
    public void Whole_tenths_become_their_unit(string head, string none, string unit)
    {
        var file = Predictors($"{head}\n20190601,35\n20190602,{none}\n20190603,120\n");

        var column = Assert.Single(file.Columns);
        Assert.Equal($"{unit} 2019-06-01=3.5 2019-06-02=0 2019-06-03=12", $"{column.Unit} {Joined(column)}");
        Assert.Contains("by 10", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("date,rain (0.1 mm)", "3.5")]
    [InlineData("# RR : Precipitation to the nearest 0.1 mm\ndate,RR", "3")]
    [InlineData("# RR : Precipitation (in mm and 1/10)\ndate,RR", "3")]
    public void A_stated_precision_does_not_scale(string head, string value) =>
        Assert.Equal(
            $"2019-06-01={value} 2019-06-02=4",
            Joined(Predictors($"{head}\n2019-06-01,{value}\n2019-06-02,4\n").Columns[0])
        );

    [Fact]
    public void Monthly_fixed_width_temperatures_are_in_hundredths() =>
        Assert.Equal(
            "2019-01-01=-1.5 2019-02-01=2.01",
            Joined(Predictors(Record("2019TAVG", " -150  k", "  201  k")).Columns[0])
        );

    [Theory]
    [InlineData("rain", "8888", true)]
    [InlineData("rain", "999.9", true)]
    [InlineData("rain", "99.99", true)]
    [InlineData("rain", "-99.9", true)]
    [InlineData("rain", "99.9", false)]
    [InlineData("rain", "88", false)]
    [InlineData("temp", "-99", true)]
    [InlineData("temp", "99.9", true)]
    [InlineData("temp", "-9.9", false)]
    [InlineData("anomaly", "99.99", true)]
    [InlineData("anomaly", "-99.9", true)]
    [InlineData("discharge", "8888", false)]
    [InlineData("discharge", "99.99", false)]
    public void A_code_means_none_only_where_its_quantity_cannot_be_that(string heading, string value, bool isAGap)
    {
        var least = heading is "temp" or "anomaly" ? "-3" : "0";
        var rows = new[] { "1", "2", least, "4", "2.5", "1", value }.Select(
            (cell, day) => $"2019-06-0{day + 1},{cell}\n"
        );

        var file = Predictors($"date,{heading}\n{string.Concat(rows)}", heading == "anomaly" ? ["kind=index"] : []);

        Assert.Equal(isAGap, file.Columns[0].Values[^1].IsGap);
        Assert.Equal(
            isAGap,
            file.Warnings.Any(warning => warning.Contains($"Took {value} as a code", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("(3.5)", "(1,200.5)")]
    [InlineData("3.5-", "1200.5-")]
    public void Negative_numbers_are_read_as_spreadsheets_save_them(string first, string second)
    {
        var file = Predictors($"date\ttemp\n2019-06-01\t{first}\n2019-06-02\t{second}\n");

        Assert.Equal("2019-06-01=-3.5 2019-06-02=-1200.5", Joined(file.Columns[0]));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_flow_in_brackets_is_negative_with_a_warning_that_it_may_be_an_estimate() =>
        Assert.Contains(
            "estimates",
            Assert.Single(Read.Text("date,inflow\n2019-06-01,(3.5)\n2019-06-02,4\n").Warnings)
        );

    [Fact]
    public void A_trace_of_rain_is_none_and_a_flow_cannot_be_one()
    {
        const string Rows = "2019-06-01,T\n2019-06-02,tr\n2019-06-03,Trace\n2019-06-04,2\n";

        Assert.Equal([0, 0, 0, 2], Predictors($"date,rain\n{Rows}").Columns[0].Values.Select(value => value.Value));
        Assert.Contains("line 2", Read.Refusal($"date,inflow\n{Rows}"));
    }

    [Fact]
    public void Units_in_cells_must_agree_with_each_other_and_with_the_heading()
    {
        Assert.Equal("cm", Predictors("date,swe\n2019-06-01,3 cm\n2019-06-02,4 cm\n").Columns[0].Unit?.Name);
        Assert.Throws<InputException>(() => Predictors("date,swe\n2019-06-01,3 cm\n2019-06-02,40 mm\n"));
        Assert.Throws<InputException>(() => Predictors("date,swe (in)\n2019-06-01,3 cm\n2019-06-02,4 cm\n"));
        Assert.Equal("cfs", Read.Text("date,inflow\n2019-06-01,3 cfs\n2019-06-02,4 cfs\n").Unit?.Name);
    }

    [Fact]
    public void The_days_snowfall_is_not_taken_for_the_pack()
    {
        var file = Predictors("DATE,PRCP,SNOW,SNWD\n2019-01-01,0,0,20\n2019-01-02,0.4,4,24\n");

        Assert.Equal(["PRCP", "SNWD"], file.Columns.Select(column => column.Name));
        Assert.Contains("'SNOW'", Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_rate_of_rain_counts_for_as_long_as_its_row_lasts()
    {
        var rows = Enumerable
            .Range(0, 96)
            .Select(half => $"{new DateTime(2019, 6, 1).AddMinutes(30 * half):s},{(half is >= 50 and < 56 ? 4 : 0)}\n");

        var column = Predictors($"time,rain (mm/hr)\n{string.Concat(rows)}").Columns[0];

        Assert.Equal([0, 12], PredictorDays.Of(column, today: new DateOnly(2020, 1, 1), []).Select(day => day.Value));
    }

    [Fact]
    public void Todays_rain_waits_until_the_day_is_over_and_todays_snow_does_not()
    {
        var file = Predictors("date,rain,swe\n2019-06-01,1,9\n2019-06-02,2,8\n2019-06-03,3,7\n");

        var counts = file.Columns.Select(column =>
            PredictorDays.Of(column, today: new DateOnly(2019, 6, 2), []).Length
        );

        Assert.Equal([1, 2], counts);
    }

    [Fact]
    public void One_gauge_that_looks_like_a_running_total_is_left_unless_the_user_says_otherwise()
    {
        var rows = Enumerable
            .Range(0, 40)
            .Select(day => $"{new DateOnly(2019, 6, 1).AddDays(day):O},{day % 2 * 5},{day}\n");
        var text = $"date,rain_a,rain_b\n{string.Concat(rows)}";

        var file = Predictors(text);

        Assert.Equal("rain_a", Assert.Single(file.Columns).Name);
        Assert.Contains("'rain_b' hardly ever falls", Assert.Single(file.Warnings));
        Assert.Equal(2, Predictors(text, "kind=precipitation").Columns.Count);
        Assert.Throws<InputException>(() => Predictors(text, "column=rain_b"));
    }

    [Fact]
    public void A_line_of_the_first_and_last_year_is_no_row_of_the_table()
    {
        const string Months = " 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1.0 1.1";

        var file = Predictors($"2018 2019\n2018{Months} -1.2\n2019{Months} -99.9\n-99.9\nAn index\n", "kind=index");

        Assert.Equal(23, file.Columns[0].Values.Count(value => !value.IsGap));
    }

    [Fact]
    public void A_count_of_days_does_not_date_a_months_row() =>
        Assert.Equal(
            "2019-01-01=40 2019-02-01=50",
            Joined(Predictors("yyyy,mm,frost days,rain\n2019,1,9,40\n2019,2,4,50\n").Columns[0])
        );

    private static string Record(string head, params string[] readings) =>
        $"XX000000001{head}{string.Concat(readings)}\n";

    private static string Joined(PredictorColumn column) =>
        string.Join(
            ' ',
            column
                .Values.Where(value => !value.IsGap)
                .Select(value => FormattableString.Invariant($"{value.Stamp}={value.Value}"))
        );

    private static PredictorFile Predictors(string text, params string[] options) =>
        PredictorReader.Read(
            Encoding.UTF8.GetBytes(text),
            "weather.csv",
            ReadOption.Parse(options.Select(ReadOption.NameAndValue)),
            Command.Now
        );
}
