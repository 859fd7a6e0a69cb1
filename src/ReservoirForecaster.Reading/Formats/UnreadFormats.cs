using System.Text;
using System.Text.RegularExpressions;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>Formats that are known and not read. Their figures look enough like a table to be misread as one.</summary>
internal static partial class UnreadFormats
{
    private const int Sampled = 200_000;

    /// <exception cref="UnreadableException">The content is one of them.</exception>
    public static void Refuse(ReadOnlySpan<byte> content)
    {
        if (RefusalOf(content[..Math.Min(content.Length, Sampled)]) is { } refusal)
        {
            throw new UnreadableException(refusal);
        }
    }

    // A mark is looked for first, which is far quicker than a pattern that is tried at every line.
    private static string? RefusalOf(ReadOnlySpan<byte> start)
    {
        if ((start.StartsWith("."u8) || start.IndexOf("\n."u8) >= 0) && Matches(Shef(), start))
        {
            return "it is SHEF, which is not read. Ask its source for CSV, or decode it into rows of a date and a value.";
        }

        if (start.StartsWith("ZDSS"u8) || (start.Contains((byte)'/') && Matches(DssListing(), start)))
        {
            return "it is a HEC-DSS file or listing, which is not read. "
                + "Tabulate the record in HEC-DSSVue, and export it to Excel or CSV.";
        }

        if (start.IndexOf("YR"u8) >= 0 && Matches(StateMod(), start))
        {
            return "it is a StateMod file, which is not read. "
                + "Open it in TSTool, and write the station as a delimited file.";
        }

        return null;
    }

    private static bool Matches(Regex pattern, ReadOnlySpan<byte> start) =>
        pattern.IsMatch(Encoding.Latin1.GetString(start));

    // .A BRFOL 20160418 P DH0000
    [GeneratedRegex(@"^\.[ABE]R? +[A-Z0-9_]{3,8} +[0-9]{4,8} ", RegexOptions.Multiline)]
    private static partial Regex Shef();

    // A pathname of six parts, and under it the record's start or its units.
    [GeneratedRegex(@"^ *(/[^/\n]{0,64}){6}/ *\r?\n( *(Start|Units)[^\n]{0,200}\n){1,2}", RegexOptions.Multiline)]
    private static partial Regex DssListing();

    // 10/1908 - 9/2005 ACFT WYR
    [GeneratedRegex(@"^ *[0-9]{1,2}/ ?[0-9]{4} +- +[0-9]{1,2}/ ?[0-9]{4} *\S{1,5} +[CWI]YR", RegexOptions.Multiline)]
    private static partial Regex StateMod();
}
