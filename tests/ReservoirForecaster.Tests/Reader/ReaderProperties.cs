using System.Globalization;
using System.Text;
using CsCheck;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Tests.Reader;

public sealed class ReaderProperties
{
    private static readonly Gen<Dialect> AnyDialect =
        from delimiter in Gen.OneOf(",", ";", "\t", "|", ", ", "   ")
        from dates in Gen.OneOf(
            "yyyy-MM-dd",
            "yyyy/M/d",
            "dd.MM.yyyy",
            "M/d/yyyy",
            "d/M/yy",
            "dd-MMM-yy",
            "d MMMM yyyy",
            "MMM d, yyyy",
            "yyyyMMdd",
            "yyyy-MM-ddT00:00:00",
            "wide"
        )
        from marks in Gen.OneOf((".", ""), (".", ","), (",", ""), (",", "."), (",", "\u00A0"))
        from missing in Gen.OneOf("NA", "--", "-999", "-9999", "Ice", "")
        from lineEnd in Gen.OneOf("\n", "\r\n", "\r")
        from encoding in Gen.OneOf(Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1)
        from title in Gen.OneOf("", "Inflows, Río Grande", "# exported 2020-01-02")
        from flags in Gen.Bool.Array[3]
        from seed in Gen.Int[1, 1_000_000]
        where !(delimiter == "   " && missing == "")
        select new Dialect(
            delimiter,
            dates,
            marks.Item1,
            marks.Item2,
            missing,
            lineEnd,
            encoding,
            title,
            HasHeader: flags[0],
            QuotesAll: flags[1],
            IsShuffled: flags[2],
            seed
        );

    [Fact]
    public void A_series_written_in_any_dialect_reads_back_the_same() => Seeded.Check(AnyDialect, 1500, dialect =>
        {
            var (content, readings) = dialect.Write();

            Assert.Equal(readings, Read.Bytes(content).Readings());
        });

    [Fact]
    public async Task Mangled_bytes_end_in_a_result_or_a_clear_refusal()
    {
        var samples = Gen.Frequency(
            (6, AnyDialect.Select(dialect => dialect.Write().Content)),
            (
                4,
                Gen.OneOf<byte[]>(
                    Encoding.UTF8.GetBytes(FormatTests.Fews),
                    FormatTests.OldWorkbook,
                    FormatTests.Xlsx(("Data", "date|inflow\n1990-01-01|1.5")),
                    """[{"date": "1990-01-21", "inflow": 5}, {"date": "1990-02-21", "inflow": "6"}]"""u8.ToArray(),
                    "Year,Month,Dekad,Station,Unit,Flow\n1990-91,Dec,I,A,cfs,5\n,Jan,II,A,cfs,6\n"u8.ToArray()
                )
            )
        );
        var edits = Gen.Select(
            Gen.Double[0, 1],
            Gen.Int[0, 12],
            Gen.OneOf(Gen.Byte, Gen.OneOf("\n\",;-/:. 09#"u8.ToArray())).Array[0, 3]
        ).Array[1, 8];

        await Task.Run(() => Seeded.Check(Gen.Select(samples, edits, Gen.Bool), 6000, sample =>
                    {
                        List<byte> bytes = [.. sample.Item1];
                        foreach (var (place, removed, inserted) in sample.Item2)
                        {
                            // Cubed, to favour the header. A workbook is overwritten in place, or nothing past the edit
                            // would be reached.
                            var at = (int)(place * place * place * bytes.Count);
                            bytes.RemoveRange(
                                at,
                                Math.Min(bytes is [0xD0 or (byte)'P', ..] ? inserted.Length : removed, bytes.Count - at)
                            );
                            bytes.InsertRange(at, inserted);
                        }

                        var failure = Record.Exception(() => Read.Bytes([.. bytes], $"skip-bad-rows={sample.Item3}"));
                        Assert.True(
                            failure is null
                                || (
                                    failure is InputException
                                    && failure.Message.StartsWith("flows.csv", StringComparison.Ordinal)
                                ),
                            $"{failure}"
                        );
                    }), TestContext.Current.CancellationToken)
            .WaitAsync(Eventually.Patience, TestContext.Current.CancellationToken);
    }

    private sealed record Dialect(
        string Delimiter,
        string Dates,
        string Mark,
        string Grouping,
        string Missing,
        string LineEnd,
        Encoding Encoding,
        string Title,
        bool HasHeader,
        bool QuotesAll,
        bool IsShuffled,
        int Seed
    )
    {
        public (byte[] Content, string[] Readings) Write()
        {
            var random = new Random(Seed);
            var first = new DateOnly(1960 + Seed % 50, 1, 1);
            var flows = Array.ConvertAll(Simulate.River(4, Seed), flow =>
                random.Next(12) == 0 ? double.NaN : Math.Round(flow * 12, 2)
            );
            var numbers = new NumberFormatInfo { NumberDecimalSeparator = Mark, NumberGroupSeparator = Grouping };
            var cells = Array.ConvertAll(flows, flow => double.IsNaN(flow) ? Missing : flow.ToString("N2", numbers));
            string[][] rows =
                Dates == "wide"
                    ? [.. cells.Chunk(12).Select(string[] (year, i) => [$"{first.Year + i}", .. year])]
                    :
                    [
                        .. cells.Select(
                            (cell, i) =>
                                new[]
                                {
                                    first
                                        .AddMonths(i)
                                        .ToDateTime(default)
                                        .ToString(Dates, CultureInfo.InvariantCulture),
                                    cell,
                                }
                        ),
                    ];
            if (IsShuffled)
            {
                random.Shuffle(rows);
            }

            var months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[..12];
            string[] headings = Dates == "wide" ? ["YEAR", .. months] : ["Date", "INFLOW"];
            string[][] header = HasHeader ? [headings] : [];
            var text = string.Join(
                LineEnd,
                header.Concat(rows).Select(row => string.Join(Delimiter, row.Select(Quoted))).Prepend(Title)
            );
            return (
                [.. Encoding.GetPreamble(), .. Encoding.GetBytes(text)],
                [
                    .. flows
                        .Index()
                        .Where(flow => !double.IsNaN(flow.Item))
                        .Select(flow => FormattableString.Invariant($"{first.AddMonths(flow.Index):O}={flow.Item}")),
                ]
            );
        }

        private string Quoted(string cell) => QuotesAll || cell.Contains(Delimiter[0]) ? $"\"{cell}\"" : cell;
    }
}
