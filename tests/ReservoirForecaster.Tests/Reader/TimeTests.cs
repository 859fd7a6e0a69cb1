using System.Globalization;
using System.IO.Compression;

namespace ReservoirForecaster.Tests.Reader;

/// <summary>Each value lands on the day or period that it is of.</summary>
public sealed class TimeTests
{
    private const string UtcMonths =
        "time,flow\n2019-01-31T23:00:00Z,1\n2019-02-28T23:00:00Z,2\n2019-03-31T22:00:00Z,3";

    // The first style shows a number as a date.
    private const string DateStyle = """
        <styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">
        <cellXfs><xf numFmtId="14"/><xf numFmtId="0"/></cellXfs></styleSheet>
        """;

    private const string StyleLink = """
        <Relationship Id="s" Target="styles.xml"
        Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/styles"/>
        """;

    [Theory]
    [InlineData("2019-08-31T22:00:00Z,1\n2019-09-01T22:00:00Z,2", "Europe/Brussels", "2019-09-01=1 2019-09-02=2")]
    [InlineData("2019-03-31T00:00:00Z,1\n2019-03-31T23:00:00Z,2", "Europe/London", "2019-03-31=1 2019-04-01=2")]
    [InlineData(UtcMonths, "Europe/Brussels", "2019-02-01=1 2019-03-01=2 2019-04-01=3")]
    [InlineData("2019-06-01T00:00:00Z,1\n2019-06-02T00:00:00Z,2", "America/Denver", "2019-06-01=1 2019-06-02=2")]
    public void A_time_with_an_offset_moves_to_the_reservoirs_zone(string text, string zone, string expected) =>
        Assert.Equal(expected, Read.Text(text, $"time-zone={zone}").Joined());

    [Fact]
    public void The_zone_of_a_pi_file_is_the_offset_of_its_times()
    {
        var xml = Documents.Pi("<type>instantaneous</type>", "2018-12-31 18:30:00 101", "2019-01-31 18:30:00 102");

        Assert.Equal("2019-01-01=101 2019-02-01=102", Read.Text(xml, "time-zone=Asia/Kolkata").Joined());
    }

    [Fact]
    public void With_no_zone_a_likely_midnight_is_warned_about() =>
        Assert.Contains("--time-zone", Assert.Single(Read.Text(UtcMonths).Warnings));

    [Fact]
    public void A_value_stamped_at_the_end_belongs_to_the_period_before() =>
        Assert.Equal(
            "2019-01-01=1 2019-02-01=2 2019-03-01=3",
            Read.Text("2019-02-01T00:00,1\n2019-03-01T00:00,2\n2019-04-01T00:00,3", "stamped=end").Joined()
        );

    [Fact]
    public void A_file_may_say_itself_that_it_is_stamped_at_the_end()
    {
        string[] dates = ["2019-02-01", "2019-03-01", "2019-04-01"];
        string[] documents =
        [
            Documents.Pi("<type>accumulative</type>", [.. dates.Select(date => $"{date} 00:00:00 7")]),
            Documents.WaterMl2("m3/s", "AveragePrec", "", [.. dates.Select(date => $"{date}T00:00:00+10:00 7")]),
        ];

        Assert.All(documents, xml => Assert.Equal("2019-01-01=7 2019-02-01=7 2019-03-01=7", Read.Text(xml).Joined()));
    }

    [Fact]
    public void When_a_row_was_last_changed_is_not_its_date() =>
        Assert.Equal(
            "2019-06-01=5 2019-06-02=6",
            Read.Text("last_modified,time,value\n2019-06-02 06:41:16,2019-06-01,5\n2019-06-03 06:42:16,2019-06-02,6")
                .Joined()
        );

    [Fact]
    public void Three_days_in_parts_are_not_three_dekads() =>
        Assert.Equal(
            "2019-11-01=5 2019-11-02=6 2019-11-03=7",
            Read.Text("agno,mes,dia,caudal\n2019,11,1,5\n2019,11,2,6\n2019,11,3,7").Joined()
        );

    [Fact]
    public void The_hour_that_comes_twice_is_two_readings()
    {
        int[] hours = [0, 1, 1, 2, 3];
        var rows = hours.Select((hour, i) => $"2019-11-03 {hour:00}:00,{10 + i}");

        Assert.Equal([10, 11, 12, 13, 14], Read.Text(string.Join('\n', rows)).Records[0].Values.Select(v => v.Value));
    }

    [Theory]
    [InlineData("1")]
    [InlineData("true")]
    public void A_workbook_may_count_its_days_from_1904(string flag)
    {
        var serial = new DateOnly(2019, 6, 1).DayNumber - new DateOnly(1904, 1, 1).DayNumber;
        var rows = string.Create(CultureInfo.InvariantCulture, $"date|inflow\n{serial}|1.5\n{serial + 1}|2.5");
        var content = new MemoryStream();
        content.Write(FormatTests.Xlsx(("Data", rows)));
        using (var zip = new ZipArchive(content, ZipArchiveMode.Update))
        {
            Rewrite(zip, "xl/styles.xml", _ => DateStyle);
            Rewrite(zip, "xl/worksheets/sheet0.xml", xml =>
                xml.Replace("<c r='A", "<c s='0' r='A").Replace("<c r='B", "<c s='1' r='B")
            );
            Rewrite(zip, "xl/_rels/workbook.xml.rels", xml =>
                xml.Replace("</Relationships>", $"{StyleLink}</Relationships>")
            );
            Rewrite(zip, "xl/workbook.xml", xml =>
                xml.Replace("<sheets>", $"<workbookPr date1904=\"{flag}\"/><sheets>")
            );
        }

        Assert.Equal("2019-06-01=1.5 2019-06-02=2.5", Read.Bytes(content.ToArray()).Joined());
    }

    private static void Rewrite(ZipArchive zip, string name, Func<string, string> change)
    {
        using var stream = (zip.GetEntry(name) ?? zip.CreateEntry(name)).Open();
        var text = change(new StreamReader(stream).ReadToEnd());
        stream.SetLength(0);
        using var writer = new StreamWriter(stream);
        writer.Write(text);
    }
}
