using System.Globalization;
using System.Text.RegularExpressions;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>What the fields around a list of readings say of it. The nearest field of each kind counts.</summary>
/// <param name="facts">By key, the nearest first.</param>
internal sealed partial class Envelope(List<(string Key, string Text)> facts)
{
    private static readonly string[] Means = ["", "mean", "avg", "average", "00003"];

    /// <summary>For times that give none. Empty where it has none either.</summary>
    public string Offset => TimeText.OffsetText(Keyed("timezone"));

    /// <summary>The zone in which times that count from 1970 are to be shown.</summary>
    public Zone Zone => field ??= Zone.Find(Keyed("timezone") ?? "UTC") ?? Zone.Utc;

    private bool HasQualityCodes { get; } = facts.Exists(fact => fact.Text == "quality-code");

    public static bool IsMean(string statistic) => Means.Contains(statistic.Trim(), StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a key, or a line of metadata, begins as ts_name does.</summary>
    public static bool NamesTheSeries(List<string> words) =>
        words is ["ts" or "timeseries" or "series", "name" or "shortname" or "path", ..];

    public SeriesFacts Describe()
    {
        var parameter = Parameter();
        var statistic = Meant(Meaning.Statistic).Select(fact => fact.Text).FirstOrDefault()
            ?? Keyed("method")
            ?? ExtremeInName();
        return new SeriesFacts
        {
            Station = Station(),
            Parameter = parameter,
            Statistic = statistic is null || IsMean(statistic) ? null : statistic,
            Unit = Meant(Meaning.Unit)
                .Where(fact => !Words.Of(fact.Key).Exists(word => word is "original" or "system" or "type" or "time"))
                .Select(fact => fact.Text)
                .FirstOrDefault(),
            MissingValue = Keyed("nodatavalue") ?? Keyed("missval"),
            Stamped = Keyed("type") is "accumulative" or "mean" ? Stamped.End : StampIn(parameter ?? ""),
        };
    }

    /// <summary>
    /// Which end dates the values of a series that the Corps of Engineers names as a mean or a total, such as
    /// Lake.Flow-In.Ave.1Day.1Day.Rev. A duration that ends in BOP is dated by its beginning.
    /// </summary>
    public static Stamped? StampIn(string name) =>
        CorpsInterval().Match(name) switch
        {
            { Success: false } => null,
            var interval => interval.Value.EndsWith("BOP", StringComparison.OrdinalIgnoreCase)
                ? Stamped.Start
                : Stamped.End,
        };

    /// <summary>Whether such a name says that each value is of one day.</summary>
    public static bool SaysDaily(string name) =>
        CorpsInterval().Match(name).Value.Split('.')[^1].StartsWith("1Day", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the code beside a value is the Corps of Engineers' for a rejected one.</summary>
    public bool Rejects(string? qualityCode)
    {
        const long Rejected = 1 << 4;
        return HasQualityCodes
            && long.TryParse(qualityCode, CultureInfo.InvariantCulture, out var bits)
            && (bits & Rejected) != 0;
    }

    // Of several names, one that is understood. A code number alone says nothing.
    private string? Parameter()
    {
        var names = Meant(Meaning.Parameter)
            .Where(fact => !Vocabulary.Of(fact.Key).Has(Meaning.Unit))
            .Select(fact => fact.Text)
            .Where(text => text.Any(char.IsLetter))
            .ToList();
        return names.Find(IsUnderstood)
            ?? names.FirstOrDefault()
            ?? (Keyed("name") is { } name && IsUnderstood(name) ? name : null);

        static bool IsUnderstood(string name) =>
            Vocabulary.Of(name).Has(Meaning.Inflow | Meaning.Flow | Meaning.Outflow | Meaning.OtherQuantity);
    }

    // A series' own name may end in its statistic, as Day.Max does. A station's may hold any word.
    private string? ExtremeInName() =>
        facts
            .Where(fact => NamesTheSeries(Words.Of(fact.Key)))
            .SelectMany(fact => Words.Of(fact.Text))
            .FirstOrDefault(word => Vocabulary.Of([word]).Has(Meaning.Extreme));

    private string? Station()
    {
        var named = Meant(Meaning.Station).ToList();
        var coded = named.Where(fact => Words.Of(fact.Key).Exists(word => word is "id" or "code" or "triplet"));
        return coded.Concat(named).Select(fact => fact.Text).FirstOrDefault();
    }

    private IEnumerable<(string Key, string Text)> Meant(Meaning meaning) =>
        facts.Where(fact => fact.Text.Length > 0 && Vocabulary.Of(fact.Key).Has(meaning));

    private string? Keyed(string key) =>
        facts.Where(fact => Words.Key(fact.Key) == key).Select(fact => fact.Text).FirstOrDefault();

    [GeneratedRegex(@"\.(Ave|Total)\.[^.]+\.[1-9][0-9A-Za-z]*")]
    private static partial Regex CorpsInterval();
}
