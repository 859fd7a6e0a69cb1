namespace ReservoirForecaster.Tests.Reader;

/// <summary>A series is taken as the inflow only where the file does not say that it is something else.</summary>
public sealed class EvidenceTests
{
    private const string Usgs = "monitoring_location_id,parameter_code,statistic_id,time,value,unit_of_measure\n";
    private const string Maxima = "U-1,00060,00001,2019-06-01,90,ft^3/s\nU-1,00060,00001,2019-06-02,80,ft^3/s\n";
    private const string Means = "U-1,00060,00003,2019-06-01,9,ft^3/s\nU-1,00060,00003,2019-06-02,8,ft^3/s\n";

    [Theory]
    [InlineData(Usgs + Maxima, "maximum")]
    [InlineData("site_no,peak_dt,peak_va\n01,2017-03-04,900\n01,2018-05-06,800\n", "peak")]
    [InlineData(
        "STATION_ID,SENSOR_TYPE,DATE TIME,VALUE,UNITS\nA,STORAGE,2019-06-01,5,AF\nA,STORAGE,2019-06-02,6,AF",
        "STORAGE"
    )]
    [InlineData("date,value (ft)\n2019-06-01,5\n2019-06-02,6\n", "ft")]
    [InlineData("Reservoir levels\ndate,value\n2019-06-01,5\n2019-06-02,6\n", "levels")]
    [InlineData("""[{"parameter": "H", "date": "2019-06-01", "value": 1.4, "unit": "m"}]""", "'m'")]
    [InlineData("Einheit: ;m ü.A.\n13.06.2019;1,4\n14.06.2019;1,5\n", "'m'")]
    [InlineData("Datum;Mittelwert;Wasserstand in cm\n13.06.2019;14\n14.06.2019;15\n", "Wasserstand")]
    [InlineData(
        "name,River Flow Archive\ndataType,parameter,Rainfall\ndata,first,2019-06-01\n2019-06-01,5\n2019-06-02,6\n",
        "Rainfall"
    )]
    [InlineData("#ts_name;Merged.DailyMax\n#Timestamp;Value\n2019-06-01;5\n2019-06-02;6\n", "DailyMax")]
    [InlineData("Flow (m3/s) (PARAM = 1) and Level (m) (PARAM = 2)\nPARAM,Date,Value\n2,2019-06-01,5\n", "Level")]
    [InlineData("month_nu,day_nu,begin_yr,end_yr,mean_va\n1,1,2011,2015,5\n1,2,2011,2015,6\n", "several years")]
    [InlineData("""{"name": "A.Stor.Inst.1Day.0.Rev", "units": "ac-ft", "values": [[1559451600000, 5, 0]]}""", "Stor")]
    [InlineData("""{"elementCode": "XYZ", "unit": "ac_ft", "values": [{"date": "2019-06-01", "value": 5}]}""", "XYZ")]
    [InlineData("""{"ts_shortname": "Day.Max", "ts_unitsymbol": "cumec", "data": [["2019-06-01", 5]]}""", "max")]
    public void A_series_of_something_else_is_refused_by_name(string text, string what) =>
        Assert.Contains(what, Read.Refusal(text), StringComparison.OrdinalIgnoreCase);

    [Theory]
    [InlineData("MaxPrec", "", "max")]
    [InlineData("TotalPrec", "<w:cumulative>true</w:cumulative>", "cumulative")]
    public void Maxima_and_running_totals_in_waterml_are_refused(string interpolation, string metadata, string what) =>
        Assert.Contains(
            what,
            Read.Refusal(Documents.WaterMl2("ML", interpolation, metadata, "2019-06-01 10", "2019-06-02 20")),
            StringComparison.OrdinalIgnoreCase
        );

    [Fact]
    public void Of_means_and_maxima_the_means_are_taken() =>
        Assert.Equal("2019-06-01=9 2019-06-02=8", Read.Text(Usgs + Maxima + Means).Joined());

    [Fact]
    public void Daily_and_monthly_series_of_one_flow_are_a_tie() =>
        Assert.Contains(
            "--column",
            Read.Refusal(
                """
                code_station;date_obs_elab;resultat_obs_elab;grandeur_hydro_elab
                X1;2019-06-01;500;QmnJ
                X1;2019-06-02;510;QmnJ
                X1;2019-06-03;520;QmnJ
                X1;2019-05-01;700;QmM
                X1;2019-06-01;600;QmM
                """
            )
        );

    [Theory]
    [InlineData("")]
    [InlineData("column=Result")]
    public void A_column_of_words_is_never_the_flow(string options)
    {
        const string Text = """
            Location,Parameter,Result,Units,Timestep,Aggregation,Result Type,Datetime (UTC)
            Dam,Lake/Reservoir Inflow,7.5,cfs,daily,avg,observed,2019-06-01 07:00:00
            Dam,Lake/Reservoir Inflow,8.5,cfs,daily,avg,observed,2019-06-02 07:00:00
            """;

        var file = Read.Text(Text, options);

        Assert.Equal([7.5, 8.5], file.Records[0].Values.Select(value => value.Value));
        Assert.Equal("cfs", file.Unit?.Name);
    }

    [Fact]
    public void A_no_break_space_makes_no_second_station() =>
        Assert.Equal(
            "2019-06-01=5 2019-07-01=6 2019-08-01=7",
            Read.Text("Date,Reservoir,Inflow\n2019-06-01,Top Lake,5\n2019-07-01,Top\u00A0Lake,6\n2019-08-01,Top Lake,7")
                .Joined()
        );

    [Fact]
    public void Two_sensors_that_follow_one_another_can_be_imported_in_turn() =>
        Assert.Contains(
            "in turn",
            Read.Refusal("datetime,1_00060_00003,2_00060_00003\n2019-06-01,5,\n2019-06-02,6,\n2019-06-03,,7\n")
        );

    [Fact]
    public void More_codes_for_a_gap_can_be_named() =>
        Assert.Equal(
            "2019-06-01=5 2019-06-04=-2",
            Read.Text("2019-06-01,5\n2019-06-02,-100\n2019-06-03,-1\n2019-06-04,-2\n", "missing=-100,-1").Joined()
        );

    [Fact]
    public void A_services_series_with_no_name_or_unit_is_read_with_a_warning()
    {
        Assert.Contains("Nothing says", Assert.Single(Read.Text(Documents.Rise).Warnings));
        Assert.Empty(Read.Text(Documents.Rise, "unit=cfs").Warnings);
    }

    [Theory]
    [InlineData("Flow (m3/s) (PARAM = 1) and Level (m) (PARAM = 2)\nPARAM,Date,Value\n1,2019-06-01,5\n", "m3/s")]
    [InlineData("date_obs_elab;resultat_obs_elab;grandeur_hydro_elab\n2019-06-01;5;QmnJ\n", "L/s")]
    [InlineData(
        """{"elementCode": "SRVO", "unit": "ac_ft", "values": [{"month": 6, "year": 2019, "value": 5}]}""",
        "acre-ft"
    )]
    public void A_code_may_say_what_a_series_is_and_its_unit(string text, string unit)
    {
        var file = Read.Text(text);

        Assert.Equal("2019-06-01=5", file.Joined());
        Assert.Equal(unit, file.Unit?.Name);
    }
}
