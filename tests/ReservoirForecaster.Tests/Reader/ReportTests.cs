using System.Globalization;

namespace ReservoirForecaster.Tests.Reader;

/// <summary>Agencies' reports of several lakes, and their services' daily means.</summary>
public sealed class ReportTests
{
    public const string TwoLakes =
        "data,represa,nivel,afluente\n2019-06-01,PN,754.1,5.3\n2019-06-01,B,749.6,0.2\n2019-06-02,PN,754.2,5.5\n2019-06-02,B,749.7,0.4\n";

    public static byte[] SheetForEachDay { get; } =
        FormatTests.Xlsx(
            ("30.06.2019", Report("3.9", "0.5")),
            ("Notes", "Prepared by|the control room"),
            ("01.07.2019", Report("4.1", "0.7"))
        );

    [Fact]
    public void A_sheet_for_each_day_gives_each_lakes_record() =>
        Assert.Equal("2019-06-30=0.5 2019-07-01=0.7", Read.Bytes(SheetForEachDay, "column=BIRCH").Joined());

    [Fact]
    public void A_column_under_which_dates_no_longer_repeat_names_the_stations() =>
        Assert.Equal("2019-06-01=5.3 2019-06-02=5.5", Read.Text(TwoLakes, "column=PN").Joined());

    [Fact]
    public void Such_a_column_may_name_quantities_instead() =>
        Assert.Equal(
            "2019-06-01=5 2019-06-02=6",
            Read.Text(
                    "date,what,x\n2019-06-01,level,750\n2019-06-01,inflow,5\n2019-06-02,level,751\n2019-06-02,inflow,6\n"
                )
                .Joined()
        );

    [Fact]
    public void A_row_of_means_under_a_block_is_passed_over() =>
        Assert.Equal(
            9,
            Read.Text("Year,Jan,Feb,Mar\n2017,1,2,3\n2018,1,2,3\nmed(1931 - 2019),1,2,3\n2019,1,2,3\n")
                .Readings()
                .Length
        );

    [Fact]
    public void Another_column_of_dates_is_named_in_a_warning() =>
        Assert.Contains(
            "'reference_date' has other dates",
            Assert.Single(
                Read.Text(
                    "post_date,reference_date,inflow\n2019-06-02,2019-06-01,1\n2019-06-03,2019-06-02,2\n"
                ).Warnings
            )
        );

    // Each value is its own day's month × 100 + day. The clocks of the central United States went forward on 10 March.
    [Theory]
    [InlineData("1Day", "2019-03-09T06:00Z")]
    [InlineData("1Day", "2019-03-09T12:00Z")]
    [InlineData("1DayBOP", "2019-03-08T06:00Z")]
    [InlineData("1DayBOP", "2019-03-08T05:00Z")]
    public void A_days_mean_belongs_to_the_day_that_holds_the_middle_of_its_24_hours(string duration, string firstStamp)
    {
        var first = DateTimeOffset.Parse(firstStamp, CultureInfo.InvariantCulture);
        var values = Enumerable
            .Range(0, 5)
            .Select(day => $"[{first.AddDays(day).ToUnixTimeMilliseconds()}, {308 + day}, 0]");

        var file = Read.Text(
            $$"""{"name": "L.Flow-In.Ave.1Day.{{duration}}.Rev", "time-zone": "US/Central", "units": "cfs", "values": [{{string.Join(',', values)}}]}"""
        );

        Assert.Equal("2019-03-08=308 2019-03-09=309 2019-03-10=310 2019-03-11=311 2019-03-12=312", file.Joined());
    }

    private static string Report(string alder, string birch) =>
        $"Daily report\nNo.|Name of Reservoir|Water level on date (m)|Inflow (MCM)|Spill (MCM)\n1|2|3|4|5\n1|ALDER|512|{alder}|0\n2|BIRCH|388|{birch}|0\n|Grand Total||9|0";
}
