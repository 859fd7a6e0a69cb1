using System.Globalization;
using System.Text;
using CsCheck;

namespace ReservoirForecaster.Tests.Reader;

/// <summary>One way to write a series as text.</summary>
internal sealed record Dialect(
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
    public static Gen<Dialect> Any { get; } =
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
                                first.AddMonths(i).ToDateTime(default).ToString(Dates, CultureInfo.InvariantCulture),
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
