using ReservoirForecaster.Reading.Cells;

namespace ReservoirForecaster.Reading.Columns;

/// <summary>How likely a series is to be the inflow, from its name. The likeliest is taken, if it is alone.</summary>
internal enum Likeness
{
    NotFlow,
    Outflow,
    Unknown,
    Value,
    Flow,
    Inflow,
}

internal static class Likenesses
{
    // The USGS names its columns by five-digit codes.
    private const string UsgsDischarge = "00060";
    private const string UsgsDailyMean = "00003";

    private const string UsgsInstant = "00011";

    /// <summary>A name with the USGS's statistic in words, where it has one that is no mean.</summary>
    public static string Explained(string name) =>
        Words.Of(name) switch
        {
            var words when words.Contains("00001") => $"{name} (the maximum)",
            var words when words.Contains("00002") => $"{name} (the minimum)",
            _ => name,
        };

    public static bool IsUsgsDailyMean(string name) => Words.Of(name).Contains(UsgsDailyMean);

    public static bool IsUsgsDischarge(string name) => Words.Of(name).Contains(UsgsDischarge);

    public static Likeness Of(string name)
    {
        var words = Words.Of(name);
        var unit = UnitText.Find(name);
        var meaning = Vocabulary.Of(words);
        var codes = words.FindAll(word => word is ['0', '0', _, _, _]);
        var isInflow = meaning.Has(Meaning.Inflow);
        var isFlow = isInflow || meaning.Has(Meaning.Flow) || codes.Contains(UsgsDischarge);
        var hasOtherCode = codes.Count > 0 && !isFlow && !meaning.Has(Meaning.Outflow);
        var isOtherQuantity = hasOtherCode || (meaning.Has(Meaning.OtherQuantity) && !isInflow);
        var isOtherStatistic =
            IsExtreme(words)
            || (isFlow && codes.Exists(code => code is not (UsgsDischarge or UsgsDailyMean or UsgsInstant)));
        var isDerived = meaning.Has(Meaning.Derived);
        if (meaning.Has(Meaning.Annotation) || isOtherQuantity || isOtherStatistic)
        {
            return Likeness.NotFlow;
        }

        if (meaning.Has(Meaning.Outflow) || (isFlow && words.Contains("out")))
        {
            return Likeness.Outflow;
        }

        if (isDerived || (isFlow && !isInflow && unit.Foreign is not null))
        {
            return Likeness.Unknown;
        }

        if (isInflow || (isFlow && words is [.., "in"] or ["in", "flow", ..]))
        {
            return Likeness.Inflow;
        }

        if (isFlow)
        {
            return Likeness.Flow;
        }

        if (meaning.Has(Meaning.Value) || unit.Unit is not null)
        {
            return Likeness.Value;
        }

        if (meaning.Has(Meaning.Calendar | Meaning.Station | Meaning.Parameter) || words is ["h", ..])
        {
            return Likeness.NotFlow;
        }

        return Likeness.Unknown;
    }

    // In "15 min" and "m3/min" it is the minute.
    private static bool IsExtreme(List<string> words) =>
        words
            .Where((word, i) => !(word == "min" && i > 0 && words[i - 1].All(char.IsAsciiDigit)))
            .Any(word => Vocabulary.Of([word]).Has(Meaning.Extreme));
}
