using System.IO.Compression;
using System.Text;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Tests.Reader;

public sealed class FormatTests
{
    public const string Fews = """
        <?xml version="1.0" encoding="UTF-8"?>
        <TimeSeries xmlns="http://www.wldelft.nl/fews/PI">
          <series>
            <header><locationId>dam</locationId><parameterId>H.obs</parameterId><units>m</units></header>
            <event date="1990-01-01" time="00:00:00" value="101.5"/>
          </series>
          <series>
            <header><locationId>dam</locationId><parameterId>Q.in</parameterId><missVal>-5.0</missVal>
              <units>m3/s</units></header>
            <event date="1990-01-01" time="00:00:00" value="1.125"/>
            <event date="1990-01-02" time="00:00:00" value="-5"/>
          </series>
        </TimeSeries>
        """;

    private const string WaterMl = """
        <w:Collection xmlns:w="http://www.opengis.net/waterml/2.0" xmlns:om="http://www.opengis.net/om/2.0"
          xmlns:x="http://www.w3.org/1999/xlink">
          <om:OM_Observation>
            <om:observedProperty x:href="http://example.org/property/Discharge"/>
            <w:MeasurementTimeseries>
              <w:defaultPointMetadata><w:uom code="m3/s"/></w:defaultPointMetadata>
              <w:point><w:MeasurementTVP><w:time>1990-01-01T00:00:00+10:00</w:time>
                <w:value>1.125</w:value></w:MeasurementTVP></w:point>
              <w:point><w:MeasurementTVP><w:time>1990-01-02T00:00:00+10:00</w:time>
                <w:value/></w:MeasurementTVP></w:point>
            </w:MeasurementTimeseries>
          </om:OM_Observation>
        </w:Collection>
        """;

    public static byte[] OldWorkbook =>
        File.ReadAllBytes(
            Repository.PathOf("tests", "ReservoirForecaster.Tests", "Reader", "Fixtures", "sheet-a-year.xls")
        );

    [Theory]
    [InlineData(Fews)]
    [InlineData(WaterMl)]
    public void Xml_gives_the_flow_series_with_its_unit_and_gaps(string xml)
    {
        var file = Read.Text(xml);

        Assert.Equal("1990-01-01=1.125", file.Joined());
        Assert.Equal("m3/s", file.Unit?.Name);
        Assert.Equal(2, file.Records[0].Values.Length);
    }

    [Theory]
    [InlineData(65001, true, "Приток")]
    [InlineData(1200, true, "Приток")]
    [InlineData(1200, false, "Vazão")]
    [InlineData(1201, true, "Vazão")]
    [InlineData(1251, false, "Приток")]
    [InlineData(1252, false, "Vazão")]
    public void Encodings_are_recognised(int codePage, bool withMark, string heading)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);

        var file = Read.Bytes([
            .. withMark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes($"date;x;{heading}\r1990-01-01;9;5\r"),
        ]);

        Assert.Equal(heading, file.Column);
        Assert.Equal("1990-01-01=5", file.Joined());
    }

    [Fact]
    public void An_old_workbook_with_a_sheet_a_year_is_one_record()
    {
        var file = Read.Bytes(OldWorkbook);

        Assert.Equal("1990-01-01=1.125 1990-02-01=2.125 1991-01-01=2.125 1991-02-01=3.125", file.Joined());
        Assert.Equal("MCM", file.Unit?.Name);
    }

    [Fact]
    public void Typed_numbers_keep_their_value_beside_text_with_decimal_commas() =>
        Assert.Equal(
            "1990-01-01=1.234 1990-02-01=7.5",
            Read.Bytes(
                    Xlsx(("Notes", "Kept by the dam office"), ("Data", "date|inflow\n1990-01-01|1.234\n1990-02-01|7,5"))
                )
                .Joined()
        );

    [Fact]
    public void A_sheets_name_gives_the_year_that_its_rows_lack() =>
        Assert.Equal(
            "1990-01-01=1 1991-01-01=2",
            Read.Bytes(Xlsx(("1990", "month|inflow\nJan|1"), ("1991", "month|inflow\nJan|2"))).Joined()
        );

    [Fact]
    public void Sheets_of_different_rivers_are_never_merged()
    {
        var workbook = Xlsx(("North", "date|inflow\n1990-01-01|1"), ("South", "date|inflow\n1990-01-01|2"));

        Assert.Contains(
            "--sheet",
            Assert.Throws<InputException>(() => Read.Bytes(workbook, "skip-bad-rows=true")).Message
        );
        Assert.Contains("North", Assert.Throws<InputException>(() => Read.Bytes(workbook, "sheet=East")).Message);
        Assert.Equal("1990-01-01=2", Read.Bytes(workbook, "sheet=south").Joined());
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("date,inflow\n", "no table")]
    [InlineData("<!DOCTYPE x [<!ENTITY a 'b'>]><TimeSeries>&a;</TimeSeries>", "DTD")]
    [InlineData("<TimeSeries><series>", "well-formed")]
    [InlineData("date,inflow\nJan-01,5\nJan-02,6\nJan-03,7", "days with no year")]
    [InlineData("date,inflow\n21-Jan,5", "which year")]
    [InlineData("<rss/>", "Delft-FEWS")]
    [InlineData("[{\"date\": \"1990-01-01\",\n\"inflow\": }]", "line 2")]
    [InlineData("[1, 2]", "item 1")]
    [InlineData("[{\"date\": \"1990-01-01\", \"inflow\": true}]", "item 1")]
    [InlineData("PK\u0003\u0004 and so on", "Excel workbook")]
    [InlineData("\u001f\u008b\b\0\0\0", "not text")]
    public void What_is_not_an_inflow_file_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Read.Refusal(text));

    [Fact]
    public void Each_limit_is_named_when_it_is_passed()
    {
        Assert.Contains(
            "line 2 is longer than the limit",
            Read.Refusal($"date,inflow\n{new string('1', Limits.LineLength + 1)}")
        );
        Assert.Contains("2,000 columns", Read.Refusal($"1990-01-01{string.Concat(Enumerable.Repeat(",1", 3000))}"));
        Assert.Contains("deeper than the limit", Read.Refusal(string.Concat(Enumerable.Repeat("<a>", 100))));
        Assert.Contains("depth", Read.Refusal(new string('[', 100)));
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_not_unpacked()
    {
        var workbook = Xlsx(("Data", "date|inflow"));

        // Bytes 24 to 27 of a central directory record are the entry's unpacked size.
        BitConverter.TryWriteBytes(workbook.AsSpan(workbook.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24), 600 << 20);

        Assert.Contains("limit of 512 MB", Assert.Throws<InputException>(() => Read.Bytes(workbook)).Message);
    }

    [Fact]
    public async Task A_file_past_the_size_limit_is_not_read()
    {
        await using var folder = new ScratchFolder();
        var path = folder.Write("huge.csv", "");
        using (var sparse = File.OpenWrite(path))
        {
            sparse.SetLength(Limits.FileBytes + 1L);
        }

        (await Command.RunAsync(["inspect", path])).Refused("limit of 256 MB");
    }

    /// <summary>The least .xlsx that holds the given sheets. A cell that parses as a number is typed as one.</summary>
    public static byte[] Xlsx(params (string Name, string Rows)[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var content = new MemoryStream();
        using (var zip = new ZipArchive(content, ZipArchiveMode.Create))
        {
            Add(
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{string.Concat(sheets.Select((s, i) => $"<sheet name='{s.Name}' sheetId='{i + 1}' r:id='r{i}'/>"))}</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{string.Concat(sheets.Select((_, i) => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>"))}</Relationships>"
            );
            foreach (var (i, sheet) in sheets.Index())
            {
                var rows = sheet
                    .Rows.Split('\n')
                    .Select(
                        (row, r) =>
                            $"<row r='{r + 1}'>{string.Concat(row.Split('|').Select((cell, c) => Cell($"{(char)('A' + c)}{r + 1}", cell)))}</row>"
                    );
                Add(
                    $"xl/worksheets/sheet{i}.xml",
                    $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(rows)}</sheetData></worksheet>"
                );
            }

            void Add(string name, string xml)
            {
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = Command.Now;
                using var writer = new StreamWriter(entry.Open());
                writer.Write(xml);
            }
        }

        return content.ToArray();

        static string Cell(string place, string text) =>
            text.All(c => char.IsAsciiDigit(c) || c == '.')
                ? $"<c r='{place}'><v>{text}</v></c>"
                : $"<c r='{place}' t='inlineStr'><is><t>{text}</t></is></c>";
    }
}
