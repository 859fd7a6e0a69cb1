using System.Text;

namespace ReservoirForecaster.Tests.Reader;

/// <summary>The formats that agencies serve.</summary>
public sealed class DocumentTests
{
    private const string Months = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";

    public static TheoryData<string> Names => [.. Documents.OfTwoDays.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void An_agencys_answer_gives_its_flows_and_nothing_of_its_envelope(string name)
    {
        var values = Read.Text(Documents.OfTwoDays[name]).Records[0].Values.Where(value => !value.IsGap);

        Assert.Equal(
            [(new DateOnly(2019, 6, 1), 310.5), (new DateOnly(2019, 6, 2), 298)],
            values.Select(value => (value.Date, value.Value))
        );
    }

    [Theory]
    [InlineData(Documents.UsgsWaterServices)]
    [InlineData(Documents.UsgsWaterData)]
    [InlineData(Documents.Cwms)]
    [InlineData(Documents.Awdb)]
    [InlineData(Documents.FewsJson)]
    [InlineData(Documents.WaterMl1)]
    [InlineData(Documents.WebPage)]
    public void The_unit_comes_from_around_the_readings(string document) =>
        Assert.Equal("cfs", Read.Text(document).Unit?.Name);

    [Fact]
    public void An_envelope_with_no_readings_is_never_a_reading() =>
        Assert.Contains(
            "no list of dated values",
            Read.Refusal("""{"apiVersion": "1.0", "createdAt": "2019-06-01T10:00:00Z", "data": []}""")
        );

    [Fact]
    public void Two_gauges_in_one_answer_are_a_choice()
    {
        var both = $"[{Documents.Awdb[1..^1]}, {Documents.Awdb[1..^1].Replace("09000000", "09000001")}]";

        Assert.Contains("09000001", Read.Refusal(both));
        Assert.Equal("2019-06-01=310.5 2019-06-02=298", Read.Text(both, "column=09000001:CO:USGS").Joined());
    }

    [Fact]
    public void Members_of_an_ensemble_are_a_choice()
    {
        var members = Enumerable
            .Range(1, 2)
            .Select(member =>
                Documents.PiSeries($"<ensembleMemberId>m{member}</ensembleMemberId>", $"2019-06-01 00:00:00 {member}")
            );

        var refusal = Read.Refusal($"<TimeSeries>{string.Concat(members)}</TimeSeries>");

        Assert.Contains("m1", refusal);
        Assert.Contains("m2", refusal);
    }

    [Fact]
    public void Points_with_no_times_are_dated_by_the_spacing()
    {
        const string Spacing = "<w:baseTime>2019-06-01T00:00:00Z</w:baseTime><w:spacing>P1D</w:spacing>";

        var file = Read.Text(Documents.WaterMl2("m3/s", "AverageSucc", Spacing, "10", "11", "12"));

        Assert.Equal("2019-06-01=10 2019-06-02=11 2019-06-03=12", file.Joined());
    }

    [Theory]
    [InlineData($"Inflow\nYear,{Months}\n{{0}}\nStorage\nYear,{Months}\n{{1}}", "")]
    [InlineData($"Storage\nYear,{Months}\n{{1}}\nInflow\nYear,{Months}\n{{0}}", "")]
    [InlineData($"Year,{Months}\nAlder\n{{1}}Birch\n{{0}}", "column=Birch")]
    public void Of_stacked_blocks_the_named_one_is_read_alone(string layout, string options)
    {
        static string Block(int value) =>
            string.Concat(
                Enumerable.Range(2000, 3).Select(year => $"{year}{string.Concat(Enumerable.Repeat($",{value}", 12))}\n")
            );

        var file = Read.Text(layout.Replace("{0}", Block(5)).Replace("{1}", Block(900)), options);

        Assert.Equal(Enumerable.Repeat(5.0, 36), file.Records[0].Values.Select(value => value.Value));
    }

    [Theory]
    [InlineData(".A LAKEA 20190601 P DH0000/QID 310.5\n.A LAKEA 20190602 P DH0000/QID 298\n", "SHEF", "CSV")]
    [InlineData("/BASIN/LAKE/FLOW-IN/01JAN2019/1DAY/OBS/\nStart: 01JUN2019 at 2400 hours\n310.5\n", "DSS", "DSSVue")]
    [InlineData(
        "   10/1990  -      9/1991 ACFT  WYR\n1991 0900  1. 2. 3. 4. 5. 6. 7. 8. 9. 1. 2. 3.\n",
        "StateMod",
        "TSTool"
    )]
    public void A_format_that_is_not_read_is_named_with_a_way_out(string text, string format, string wayOut)
    {
        var refusal = Read.Refusal(text);

        Assert.Contains(format, refusal);
        Assert.Contains(wayOut, refusal);
    }

    [Theory]
    [InlineData(65001)]
    [InlineData(936)]
    public void Chinese_dekads_are_read_in_either_encoding(int codePage)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        const string Text = "年,月,旬,入库流量\n2019,6,上旬,7\n2019,6,中旬,8\n2019,6,下旬,9\n";

        var file = Read.Bytes(Encoding.GetEncoding(codePage).GetBytes(Text));

        Assert.Equal("2019-06-01=7 2019-06-11=8 2019-06-21=9", file.Joined());
    }
}
