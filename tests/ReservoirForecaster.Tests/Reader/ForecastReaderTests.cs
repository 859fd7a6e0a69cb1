using System.Text;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records.Sources;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Forecasts;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Tests.Reader;

/// <summary>Forecasts for a monthly reservoir in m3/s, read on 5 January 2020.</summary>
public sealed class ForecastReaderTests
{
    public const string OpenMeteo = """
        {"latitude": 44.7, "longitude": -122.2, "utc_offset_seconds": -28800, "timezone": "America/Los_Angeles",
         "daily_units": {"time": "iso8601", "precipitation_sum": "inch", "temperature_2m_max": "°F", "temperature_2m_min": "°F"},
         "daily": {"time": ["2020-01-04", "2020-01-05", "2020-01-06", "2020-01-07"], "precipitation_sum": [9, 0.5, 2, null],
                   "temperature_2m_max": [0, 50, 59, null], "temperature_2m_min": [0, 32, 41, null]}}
        """;

    public const string Ensemble =
        "issued,date,member,inflow_rfc (cfs)\n2020-01-03,2020-01-04,1,100\n2020-01-03,2020-01-04,2,300\n";
    public const string Levels =
        "issued,window_start,window_end,exceed_90,exceed_50,exceed_10,unit\n2020-01-01,2020-04-01,2020-07-31,80,100,120,MCM\n";

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData("issued,date,precip_basin\n2020-01-03,2020-01-04,5\n", "precip_basin 01-03 01-04+1 5")]
    [InlineData("Issue date;Valid date;Rain (in)\n23.12.2019;24.12.2019;0,5\n", "rain 12-23 12-24+1 12.7")]
    [InlineData("forecast_date,date,temp\n,,(degF)\n2020-01-03,2020-01-04,41\n", "temp 01-03 01-04+1 5")]
    [InlineData(
        "issued,date,series,value\n2020-01-03,2020-01-04,rain_gfs,5\n2020-01-03,2020-01-04,inflow_cwc,7\n",
        "rain_gfs 01-03 01-04+1 5, inflow_cwc 01-03 01-04+1 7"
    )]
    [InlineData("issued,date,source,inflow\n2020-01-03,2020-01-04,cwc,5\n", "cwc_inflow 01-03 01-04+1 5")]
    [InlineData("issued,date,rain\n-,-,-\n2020-01-03,2020-01-04,0.5 in\n", "rain 01-03 01-04+1 12.7")]
    [InlineData("issued,date,rain（in）\n2020-01-03,2020-01-04,0.5\n", "rain 01-03 01-04+1 12.7")]
    [InlineData(
        "issued,date,inflow,inflow_lower,inflow_high,chance of rain\n2020-01-03,2020-01-04,5,2,9,60\n",
        "inflow 01-03 01-04+1 5"
    )]
    [InlineData(
        "issued,start,end,forecast,last year,median\n2020-01-01,2020-04-01,2020-06-30,78.624,9,8\n",
        "inflow 01-01 04-01+91 10"
    )]
    [InlineData("date_of_forecast,valid_date,inflow\n2020-01-02,2020-01-04,5\n", "inflow 01-02 01-04+1 5")]
    [InlineData(
        "issued,date,inflow\n2019-12-28,2020-01-15,5\n2019-12-28,2020-02-15,6\n",
        "inflow 12-28 01-01+31 5 02-01+29 6"
    )]
    [InlineData(
        "issued,start,end,rain\n2020-01-03,2020-01-04 00:00,2020-01-04 18:00,10\n2020-01-03,2020-01-04 18:00,2020-01-05 00:00,5\n",
        "rain 01-03 01-04+1 15"
    )]
    [InlineData(
        "issued,start,end,rain\n2020-01-03,2020-01-04,2020-01-05,10\n2020-01-03,2020-01-05,2020-01-06,5\n",
        "rain 01-03 01-04+1 10 01-05+1 5"
    )]
    [InlineData(
        "time,rain\n2020-01-06 00:00,1\n2020-01-06 06:00,1\n2020-01-06 12:00,1\n2020-01-06 18:00,1\n2020-01-07 00:00,3\n2020-01-07 12:00,3\n",
        "rain 01-05 01-06+1 4 01-07+1 6"
    )]
    [InlineData(Ensemble, "inflow_rfc 01-03 01-04+1 2.832|8.495")]
    [InlineData("issued,date,rain_1,rain_2,rain_mean\n2020-01-03,2020-01-04,1,3,2\n", "rain 01-03 01-04+1 1|3")]
    [InlineData(
        "time,precipitation_sum (mm),precipitation_sum_member01 (mm),rain_sum (mm)\n2020-01-06,1,3,0\n",
        "precipitation_sum 01-05 01-06+1 1|3"
    )]
    [InlineData(
        OpenMeteo,
        "precipitation_sum 01-05 01-05+1 12.7 01-06+1 50.8, temperature 01-05 01-05+1 10|0 01-06+1 15|5"
    )]
    [InlineData(
        "issued,date,rain\n2020-01-03,2020-01-04 00:00,1\n2020-01-03,2020-01-04 12:00,2\n2020-01-03,2020-01-05 00:00,9\n",
        "rain 01-03 01-04+1 3"
    )]
    [InlineData(
        "issued,date,rain (mm/h)\n2020-01-03,2020-01-04 00:00,1\n2020-01-03,2020-01-04 12:00,2\n",
        "rain 01-03 01-04+1 36"
    )]
    [InlineData(
        "issued,date,rain\n2020-01-03 12:00,2020-01-04,2\n2020-01-03 00:00,2020-01-04,1\n",
        "rain 01-03 01-04+1 2"
    )]
    [InlineData(
        "issued,date,rain\n2019-12-28,2020-01-01,62\n2019-12-28,2020-02-01,29\n",
        "rain 12-28 01-01+31 2 02-01+29 1"
    )]
    [InlineData("issued,month,rain (mm/day)\n2019-12-28,2020-01,3\n", "rain 12-28 01-01+31 3")]
    [InlineData("issued,date,inflow\n2019-12-28,2020-01-01,120\n", "inflow 12-28 01-01+31 120")]
    [InlineData(
        "issued,window_start,window_end,volume (MCM)\n2020-01-01,2020-04-01,2020-06-30,78.624\n",
        "inflow 01-01 04-01+91 10"
    )]
    [InlineData(
        "issued,window_start,window_end,inflow\n2020-01-01,2020-04-01,2020-06-30,78.624\n",
        "inflow 01-01 04-01+91 10"
    )]
    [InlineData(
        "issued,date,inflow_forecast,inflow_observed,outflow\n2020-01-03,2020-01-04,5,6,7\n",
        "inflow_forecast 01-03 01-04+1 5"
    )]
    [InlineData(
        "issued,date,rain\n2020-01-03,2020-01-04,-9999\n2020-01-03,2020-01-05,T\n2020-01-03,2020-01-06,-0.01\n",
        "rain 01-03 01-05+1 0 01-06+1 0"
    )]
    public void Each_layout_gives_its_mean_days(string text, string expected) =>
        Assert.Equal(expected, Describe(Read(text)));

    [Theory]
    [InlineData("issued,date,gefs\n2020-01-03,2020-01-04,1\n", "kind=precipitation&unit=in", "gefs 01-03 01-04+1 25.4")]
    [InlineData("date,value\n2020-01-04,7\n", "kind=inflow&issued=2020-01-02&source=CWC", "cwc 01-02 01-04+1 7")]
    [InlineData(
        "issued,date,rain,temp\n2020-01-03,2020-01-04,1,2\n",
        "source=imd",
        "imd_rain 01-03 01-04+1 1, imd_temp 01-03 01-04+1 2"
    )]
    [InlineData("issued,date,rain,temp\n2020-01-03,2020-01-04,1,2\n", "column=temp", "temp 01-03 01-04+1 2")]
    [InlineData("issued,date,inflow\n2019-12-31,2020-01-01,120\n", "readings=daily", "inflow 12-31 01-01+1 120")]
    [InlineData("issued,date,rain\n03/01/2020,04/01/2020,1\n", "date-order=dmy", "rain 01-03 01-04+1 1")]
    public void Options_say_what_the_file_does_not(string text, string options, string expected) =>
        Assert.Equal(expected, Describe(Read(text, options)));

    [Theory]
    [InlineData(Levels)]
    [InlineData("issued,start,end,10%,50%,90%,mean\n2020-01-01,2020-04-01,2020-07-31,120,100,80,101\n")]
    [InlineData("issued,start,end,inflow_p10,inflow_p50,inflow_p90\n2020-01-01,2020-04-01,2020-07-31,80,100,120\n")]
    [InlineData(
        "issued,start,end,exceedance,volume\n2020-01-01,2020-04-01,2020-07-31,0.9,80\n2020-01-01,2020-04-01,2020-07-31,0.1,120\n"
    )]
    public void Exceedance_levels_become_members_that_have_those_levels(string text)
    {
        var members = Assert.Single(Assert.Single(Assert.Single(Read(text)).Issues).Values).Members;

        // The 3rd, 13th and 23rd of 25 stand at 10, 50 and 90 %. The season has 122 days.
        Close.All(
            [80, 100, 120],
            new[] { members[2], members[12], members[22] }.Select(flow => flow * 122 * 0.0864),
            1e-9
        );
    }

    [Theory]
    [InlineData("2020-01-04,2020-01-05,9999\n2020-01-04,2020-01-06,1\n", "9,999 mm a day for 2020-01-05")]
    [InlineData("2020-01-04,2020-01-05,-5\n", "-5 mm a day")]
    [InlineData("2020-01-09,2020-01-10,1\n", "2020-01-09, on line 3")]
    public void A_bad_issue_is_named_and_left_out_and_the_others_are_taken(string rows, string warning)
    {
        Assert.Equal("rain 01-03 01-04+1 5", Describe(Read($"issued,date,rain\n2020-01-03,2020-01-04,5\n{rows}")));
        Assert.Contains(warning, Assert.Single(_warnings));
    }

    [Fact]
    public void A_unit_that_changes_is_converted_and_named()
    {
        var sources = Read("issued,date,rain,unit\n2020-01-02,2020-01-03,25.4,mm\n2020-01-03,2020-01-04,1,in\n");

        Assert.Equal("rain 01-02 01-03+1 25.4 01-03 01-04+1 25.4", Describe(sources));
        Assert.Contains("several units: mm, in", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("date,rain_day1,rain_day2\n2020-01-05,1,2\n", "a column for each lead")]
    [InlineData("sent date,date,rain\n2020-01-03,2020-01-05,1\n", "--date-column")]
    [InlineData("issued,rain\n2020-01-03,5\n", "the headings issued and date")]
    [InlineData("issued,date,gefs\n2020-01-03,2020-01-04,1\n", "--kind precipitation|temperature|inflow")]
    [InlineData(
        "issued,date,rain\n2020-01-03,2020-01-04,1\n2020-01-03,2020-01-04,2\n",
        "line 3: 'rain' for 2020-01-04 is given as 2, and as 1 on line 2"
    )]
    [InlineData(
        "issued,date,rain\n2020-01-03,2020-01-04,1\n2020-01-03,2020-02-30,2\n",
        "line 3: '2020-02-30' under 'date' is not a date"
    )]
    [InlineData(
        "issued,date,rain\n2020-01-03,2020-01-04,1\n2020-01-03,2020-01-05,wet\n",
        "line 3: 'wet' is not a number"
    )]
    [InlineData("issued,date,rain\n03/01/2020,04/01/2020,1\n", "--date-order")]
    [InlineData("issued,date,rain (cfs)\n2020-01-03,2020-01-04,1\n", "not a unit of precipitation")]
    [InlineData("issued,date,rain\n2020-01-09,2020-01-10,1\n", "dated in the future")]
    [InlineData("issued,date,rain\n2020-01-03,2020-01-01,1\n", "before its issue")]
    [InlineData("date,rain\n2019-01-02,1\n2019-06-02,1\n", "--holds predictors")]
    [InlineData("issued,start,end,inflow\n2020-01-01,2020-07-31,2020-04-01,1\n", "before it starts")]
    [InlineData("issued,start,end,p90,p50,p10\n2020-01-01,2020-04-01,2020-07-31,80,130,120\n", "must be in order")]
    public void What_cannot_be_read_is_refused_with_its_place_or_its_remedy(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message);

    internal static List<ForecastDelivery> Deliver(
        byte[] content,
        string name,
        ReadOptions options,
        List<string> warnings
    )
    {
        var target = new ForecastTarget(
            Step.Monthly,
            FlowUnit.Parse("m3/s"),
            DateOnly.FromDateTime(Command.Now.UtcDateTime),
            Stations: []
        );
        return ForecastDelivery.Of(
            ForecastReader.Read(content, name, options, Command.Now),
            options,
            target,
            new Dictionary<string, string>(),
            warnings
        );
    }

    private static string Describe(List<ForecastSource> sources) =>
        string.Join(
            ", ",
            sources.Select(source => $"{source.Name} {string.Join(' ', source.Issues.Select(Describe))}")
        );

    private static string Describe(SourceIssue issue)
    {
        var values = issue.Values.Select(value =>
            $"{value.Window.Start:MM-dd}+{value.Window.Days} {string.Join('|', value.Members.Select(member => Math.Round(member, 3) + 0))}"
        );
        return $"{issue.Issued:MM-dd} {string.Join(' ', values)}";
    }

    private List<ForecastSource> Read(string text, string options = "")
    {
        var parsed = ReadOption.Parse(
            options.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(ReadOption.NameAndValue)
        );
        return Deliver(Encoding.UTF8.GetBytes(text), "forecasts.csv", parsed, _warnings)
            .ConvertAll(delivery => delivery.Source);
    }
}
