using System.Text.RegularExpressions;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Reading.Cells;

namespace ReservoirForecaster.Reading.Columns;

/// <summary>What the name of a series says of it as a predictor.</summary>
internal sealed partial class PredictorHeading
{
    private static readonly Dictionary<string, PredictorKind> KindsByWord = Index(
        (
            PredictorKind.Snow,
            "swe wteq wesd shk snow sno snwd pill snowpack snowdepth nieve neige schnee schneehohe neve снег"
        ),
        (
            PredictorKind.Precipitation,
            "precip precipitation precipitacion precipitacao prcp ppt rain rainfall "
                + "lluvia chuva pluie niederschlag pioggia precipitazione neerslag nederbord hujan осадки "
                + "rr rsk prectot prectotcorr"
        ),
        (PredictorKind.PrecipitationToDate, "precipacc prec"),
        (
            PredictorKind.Temperature,
            "temp temperature temperatura temperatur tavg tmean tobs tmax tmin tair tmk температура"
        )
    );

    private static readonly string[] RunningTotalWords =
    [
        "accumulation",
        "accumulated",
        "accum",
        "acc",
        "cumulative",
        "cum",
        "acumulada",
    ];
    private static readonly string[] AmountWords = ["increment", "incremental", "inc", "daily", "monthly"];

    // Beside a kind's word, these make it another quantity.
    private static readonly string[] OtherQuantityWords =
    [
        "tmax",
        "tmin",
        "density",
        "ratio",
        "change",
        "soil",
        "battery",
        "snowfall",
        "new",
        "dew",
        "wet",
        "skin",
        "range",
        "period",
        "days",
    ];

    private readonly List<string> _words;

    public PredictorHeading(string name)
    {
        // The NRCS writes "Rainy Pass (711) Snow Water Equivalent", where only what follows the number is the measure.
        _words = Words.Of(StationNumber().Split(name)[^1]);
        Kind = KindOf(name);
    }

    /// <summary>A heading that names no kind may be explained by a note above the table.</summary>
    public static PredictorHeading Of(Series series)
    {
        var own = new PredictorHeading(series.Subject);
        var note = own.Kind is null ? series.Table.NoteOn(series.Heading) : null;
        return note is null || Vocabulary.Of(note).Has(Meaning.Extreme) ? own : new PredictorHeading(note);
    }

    /// <summary>Null where it names none, or several.</summary>
    public PredictorKind? Kind { get; }

    /// <summary>Whether it is a flag, a counter or a part of the date, and no measurement at all.</summary>
    public bool IsAnnotation
    {
        get
        {
            var last = _words.LastOrDefault(word => !char.IsDigit(word[0])) ?? "";
            var endsAsOne =
                last is not ("index" or "pct" or "percent") && Vocabulary.Of([last]).Has(Meaning.Annotation);
            return _words.Count > 0
                && (
                    Kind is null
                        ? _words.TrueForAll(word => IsAnnotating(word)) || endsAsOne
                        : last is "flag" or "flags" or "cd" or "code" or "qc" or "attributes" or "quality"
                );
        }
    }

    /// <summary>Whether it is an extreme, a normal or another quantity that goes by the kind's name.</summary>
    public bool IsSomethingElse
    {
        get
        {
            var measure = _words.FindAll(word => !RunningTotalWords.Contains(word));
            var isOfWater = Kind == PredictorKind.Temperature && measure.Contains("water");
            var isSnowfall =
                measure is ["total" or "fresh", "snow"] or ["total" or "fresh", "snow", "cm" or "mm" or "in"];
            return isOfWater
                || isSnowfall
                || measure.Intersect(OtherQuantityWords).Any()
                || Vocabulary.Of(measure).Has(Meaning.Derived);
        }
    }

    private static bool IsAnnotating(string word) =>
        Vocabulary
            .Of([word])
            .Has(Meaning.Annotation | Meaning.Calendar | Meaning.Station | Meaning.Parameter | Meaning.Unit)
        || word is "num" or "array";

    private static PredictorKind? KindOfWord(string word)
    {
        if (KindsByWord.TryGetValue(word, out var kind))
        {
            return kind;
        }

        return
            Vocabulary.Of([word]).Has(Meaning.Inflow | Meaning.Flow | Meaning.Outflow)
            || Likenesses.IsUsgsDischarge(word)
            ? PredictorKind.Flow
            : null;
    }

    private static Dictionary<string, PredictorKind> Index(params (PredictorKind Kind, string Words)[] lists) =>
        lists.SelectMany(list => list.Words.Split(' ').Select(word => (word, list.Kind))).ToDictionary();

    private PredictorKind? KindOf(string name)
    {
        // In swe_RainyPass and precip_Snowbird the first word is the kind, and the rest is the station.
        var isLedByItsKind =
            _words.Count > 0
            && KindOfWord(_words[0]) is not null
            && (name.Contains('_', StringComparison.Ordinal) || StationNumber().IsMatch(name));
        var kinds = _words
            .Take(isLedByItsKind ? 1 : _words.Count)
            .Select(KindOfWord)
            .OfType<PredictorKind>()
            .Distinct()
            .ToList();
        return kinds switch
        {
            [PredictorKind.Precipitation] when _words.Intersect(RunningTotalWords).Any() =>
                PredictorKind.PrecipitationToDate,
            [PredictorKind.PrecipitationToDate] when _words.Intersect(AmountWords).Any() => PredictorKind.Precipitation,
            [var only] => only,
            _ => null,
        };
    }

    [GeneratedRegex(@"\([0-9][0-9A-Z]*\) (?=\p{L})")]
    private static partial Regex StationNumber();
}
