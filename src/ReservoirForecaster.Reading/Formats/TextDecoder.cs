using System.Text;
using System.Text.Unicode;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>
/// Finds a text file's encoding. Digits are the same in every legacy code page, so a wrong guess there can only garble
/// names.
/// </summary>
internal static class TextDecoder
{
    public static string Decode(ReadOnlySpan<byte> content)
    {
        var start = content[..Math.Min(content.Length, 4096)];
        var encoding = start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, _, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(content) ? Encoding.UTF8 : EastAsianCodePage(start) ?? LegacyCodePage(start),
        };

        // DOS ends a file with Ctrl-Z.
        var text = encoding.GetString(content).TrimStart('\uFEFF').TrimEnd('\u001A');
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw new UnreadableException(
                "it is not text, or it is damaged. Save it as CSV or .xlsx; unpack it first if it is compressed."
            );
        }

        return text;
    }

    // Any bytes decode as Chinese or Japanese, but only the right code page shows the words of a table of flows.
    private static Encoding? EastAsianCodePage(ReadOnlySpan<byte> start)
    {
        string[] words = ["年", "月", "日期", "流量", "水量"];
        foreach (var codePage in (int[])[936, 932, 950])
        {
            var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage);
            var text = encoding?.GetString(start) ?? "";
            if (words.Count(text.Contains) >= 2)
            {
                return encoding;
            }
        }

        return null;
    }

    // Cyrillic words are runs of high bytes. Western accents stand alone among plain letters.
    private static Encoding LegacyCodePage(ReadOnlySpan<byte> start)
    {
        var high = 0;
        var inRuns = 0;
        for (var i = 1; i < start.Length; i++)
        {
            if (start[i] >= 0xC0)
            {
                high++;
            }

            if (start[i] >= 0xC0 && start[i - 1] >= 0xC0)
            {
                inRuns++;
            }
        }

        return CodePagesEncodingProvider.Instance.GetEncoding(inRuns * 2 > high ? 1251 : 1252) ?? Encoding.Latin1;
    }
}
