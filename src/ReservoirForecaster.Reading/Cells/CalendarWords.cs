using System.Globalization;
using ReservoirForecaster.Forecasting.Units;

namespace ReservoirForecaster.Reading.Cells;

/// <summary>Months, dekads and years as tables label them.</summary>
internal static class CalendarWords
{
    private static readonly string[] Languages =
    [
        "january february march april may june july august september october november december",
        "enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre diciembre",
        "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
        "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
        "januar/janner februar marz/maerz/mrz april mai juni juli august september oktober november dezember",
        "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
        "januari februari maart/mrt/maret april mei/maj juni juli augustus/agustus/augusti "
            + "september oktober november desember",
        "ocak subat mart nisan mayis haziran temmuz agustos eylul ekim kasim aralik",
        "январь/января февраль/февраля март/марта апрель/апреля май/мая июнь/июня "
            + "июль/июля август/августа сентябрь/сентября октябрь/октября ноябрь/ноября декабрь/декабря",
    ];

    private static readonly string[] Numerals =
    [
        "i",
        "ii",
        "iii",
        "iv",
        "v",
        "vi",
        "vii",
        "viii",
        "ix",
        "x",
        "xi",
        "xii",
    ];

    // Every start of a name from three letters on. Zero marks one that two months share, such as "jui".
    private static readonly Dictionary<string, int> MonthsByPrefix = IndexPrefixes();

    public static int? MonthNamed(string word) =>
        MonthsByPrefix.TryGetValue(word, out var month) && month > 0 ? month : null;

    public static int? Numeral(string word)
    {
        var index = Array.IndexOf(Numerals, word);
        return index >= 0 ? index + 1 : null;
    }

    public static int? Integer(ReadOnlySpan<char> text)
    {
        // Programs that keep whole numbers as floats write 1990.0.
        if (text.Contains('.'))
        {
            text = text.TrimEnd('0').TrimEnd('.');
        }

        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    /// <summary>A number, a name or a Roman numeral.</summary>
    public static int? Month(ReadOnlySpan<char> text) =>
        Integer(text.TrimEnd('月')) ?? (Words.Of(text) is [var word] ? MonthNamed(word) ?? Numeral(word) : null);

    /// <summary>A dekad's number, from words such as <c>II</c>, <c>2nd</c>, <c>D2</c> or <c>11-20</c>.</summary>
    public static int? Dekad(IEnumerable<string> words) =>
        words
            .Where(word =>
                word is not ("d" or "st" or "nd" or "rd" or "th" or "to" or "a")
                && !Vocabulary.Of([word]).Has(Meaning.Dekad)
            )
            .ToList() switch
        {
            ["1" or "01", "10"] or ["上旬"] => 1,
            ["11", "20"] or ["中旬"] => 2,
            ["下旬"] => 3,
            ["21", "28" or "29" or "30" or "31" or "end" or "eom" or "fin"] or ["21", "28" or "30", "29" or "31"] => 3,
            [var word] => Integer(word) ?? Numeral(word),
            _ => null,
        };

    /// <summary>
    /// A month with or without a dekad: <c>Jun</c>, <c>Jun I</c>, <c>Jun-2</c>, <c>1-10 Jun</c>, <c>Jun (MCM)</c>.
    /// </summary>
    public static DateParts? Label(ReadOnlySpan<char> text)
    {
        var bracket = text.IndexOfAny('(', '[');
        var words = Words.Of(
            bracket > 0 && UnitText.Find(text[bracket..].ToString()).Unit is not null ? text[..bracket] : text
        );
        words.RemoveAll(word =>
            Vocabulary.Of([word]).Has(Meaning.Inflow | Meaning.Flow | Meaning.Value) || FlowUnit.Find(word) is not null
        );
        if (words.FindAll(word => MonthNamed(word) is not null) is not [var name] || MonthNamed(name) is not { } month)
        {
            return null;
        }

        words.Remove(name);
        var dekad = words switch
        {
            ["11"] => 2,
            ["21"] => 3,
            _ => Dekad(words),
        };
        return words.Count == 0 || dekad is >= 1 and <= 3 ? new DateParts { Month = month, Dekad = dekad } : null;
    }

    /// <summary>
    /// <c>1979</c>, <c>79</c>, <c>WY 1980</c>, <c>1979*</c>, or a span of two years such as <c>1979-80</c>.
    /// </summary>
    public static DateParts? Year(ReadOnlySpan<char> text)
    {
        if (Integer(text) is { } plain)
        {
            if (text.Length == 2)
            {
                return new DateParts { Year = plain, HasShortYear = true };
            }

            if (plain >= 1000)
            {
                return new DateParts { Year = plain };
            }

            return null;
        }

        return Words.Of(text) switch
        {
            [{ Length: 4 } word, "年"] when Integer(word) is { } year => new DateParts { Year = year },
            ["wy", { Length: 4 } word] when Integer(word) is { } year => new DateParts { Year = year },
            [{ Length: 4 } word] when Integer(word) is { } year => new DateParts { Year = year },
            [{ Length: 2 or 4 } first, { Length: 2 or 4 } second]
                when Integer(first) is { } year && !text.Contains('.') && (year + 1) % 100 == Integer(second) % 100 =>
                new DateParts
                {
                    Year = year,
                    HasShortYear = first.Length == 2,
                    SpansTwoYears = true,
                },
            _ => null,
        };
    }

    private static Dictionary<string, int> IndexPrefixes()
    {
        var months = new Dictionary<string, int>();
        foreach (var (index, names) in Languages.SelectMany(language => language.Split(' ').Index()))
        {
            foreach (var name in names.Split('/'))
            {
                for (var length = 3; length <= name.Length; length++)
                {
                    var prefix = name[..length];
                    var isShared = months.TryGetValue(prefix, out var other) && other != index + 1;
                    months[prefix] = isShared ? 0 : index + 1;
                }
            }
        }

        return months;
    }
}
