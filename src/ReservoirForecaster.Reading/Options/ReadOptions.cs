using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Records.Sources;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Cells;

namespace ReservoirForecaster.Reading.Options;

/// <summary>Whether values are for whole periods or for days.</summary>
internal enum ReadingKind
{
    Period,
    Daily,
}

/// <summary>Which end of its interval a value is dated by.</summary>
internal enum Stamped
{
    Start,
    End,
}

/// <summary>Which calendar year names a water year that is written as one number.</summary>
internal enum YearLabel
{
    Start,
    End,
}

/// <summary>A column that says whose each row is, in a file of many records.</summary>
/// <param name="Heading">The column's heading.</param>
/// <param name="FaultOf">What is wrong with an id, or null.</param>
internal sealed record IdColumn(string Heading, Func<string, string?> FaultOf);

/// <summary>What the user has said about a file. Anything left null is worked out from the file.</summary>
internal sealed record ReadOptions
{
    public Step? Step { get; init; }

    public ReadingKind? Readings { get; init; }

    public FlowUnit? Unit { get; init; }

    public string? Column { get; init; }

    public string? DateColumn { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? Decimal { get; init; }

    public YearLabel? YearLabel { get; init; }

    public string? Sheet { get; init; }

    public bool SkipBadRows { get; init; }

    /// <summary>Of a list, the first to be taken.</summary>
    public Holds Holds { get; init; }

    /// <summary>All that the file holds, as the user listed them. Empty where that is one thing.</summary>
    public IReadOnlyList<Holds> HoldsList { get; init; } = [];

    public LevelUnit? LevelUnit { get; init; }

    public FlowUnit? VolumeUnit { get; init; }

    public bool EachSeries { get; init; }

    public PredictorKind? Kind { get; init; }

    public DateOnly? Issued { get; init; }

    public string? Source { get; init; }

    /// <summary>Null leaves a stored source as it is.</summary>
    public bool? Use { get; init; }

    /// <summary>The same option as <see cref="Unit"/>, which may also name a depth or a temperature.</summary>
    public PredictorUnit? PredictorUnit { get; init; }

    /// <summary>Numbers or words, separated by commas.</summary>
    public string? Missing { get; init; }

    public Stamped? Stamped { get; init; }

    public Zone? TimeZone { get; init; }

    /// <summary>
    /// Where no zone is given, that of each reservoir that has one. The key is empty for a file of one record.
    /// </summary>
    public IReadOnlyDictionary<string, Zone>? ZonesById { get; init; }

    /// <summary>Null where the file holds one record.</summary>
    public IdColumn? IdColumn { get; init; }

    /// <summary>Null unless this is one slice of a larger file.</summary>
    public SliceAgreement? Slices { get; init; }

    /// <summary>What is wrong with these options together, or null.</summary>
    public string? Fault() =>
        this switch
        {
            { HoldsList: [_, ..], Column: { } column } when column.Split(',').Length != HoldsList.Count =>
                "With a list in --holds, --column needs a name for each, separated by commas and in the same order.",
            { HoldsList: [_, ..] } => Parts()
                .Select(part => part.FaultOfAPart())
                .FirstOrDefault(fault => fault is not null),
            _ => FaultOfAPart(),
        };

    /// <summary>The options for each thing that the file holds, in the order in which they are taken.</summary>
    public IEnumerable<ReadOptions> Parts() => HoldsList is [] ? [this] : HoldsList.Order().Select(PartFor);

    // The unit is the first one's, and each other option is for those that it can be for.
    private ReadOptions PartFor(Holds holds)
    {
        var names = Column?.Split(',', StringSplitOptions.TrimEntries);
        var hasPeriods = holds is Holds.Inflow or Holds.Releases;
        return this with
        {
            Holds = holds,
            Column = names?.Zip(HoldsList).First(named => named.Second == holds).First is [_, ..] name ? name : null,
            Unit = holds == Holds ? Unit : null,
            PredictorUnit = holds == Holds ? PredictorUnit : null,
            Kind = holds is Holds.Predictors or Holds.Forecasts ? Kind : null,
            Issued = holds == Holds.Forecasts ? Issued : null,
            Source = holds == Holds.Forecasts ? Source : null,
            Use = holds == Holds.Forecasts ? Use : null,
            Step = hasPeriods ? Step : null,
            Readings = hasPeriods ? Readings : null,
        };
    }

    /// <summary>What is wrong with the options of one of the <see cref="Parts"/>, or null.</summary>
    public string? FaultOfAPart() =>
        this switch
        {
            { Holds: not Holds.Forecasts } and ({ Issued: not null } or { Source: not null } or { Use: not null }) =>
                "--issued, --source and --use are for forecasts. Add --holds forecasts, or leave them out.",
            {
                Holds: Holds.Forecasts,
                Kind: not (null or PredictorKind.Precipitation or PredictorKind.Temperature or PredictorKind.Flow)
            } => $"A forecast's --kind is {EnumNames.Joined<SourceKind>(" or ")}.",
            { Holds: not (Holds.Predictors or Holds.Forecasts), Kind: not null } =>
                "--kind is for predictors. Add --holds predictors, or leave it out.",
            { Holds: not (Holds.Predictors or Holds.Forecasts), Unit: null, PredictorUnit: { } unit } =>
                $"--unit cannot be '{unit}' for {Holds.Spelling}. Use {FlowUnit.Choices}. Levels take --level-unit.",
            { Holds: Holds.Predictors, Step: not null } or { Holds: Holds.Predictors, Readings: not null } =>
                "--step and --readings are not for predictors: a predictor's dates show its spacing. Leave them out.",
            { Holds: Holds.Network, HoldsList: [_, ..] } =>
                "A network is a file of its own. Import it with --holds network alone.",
            { EachSeries: true, IdColumn: not null } =>
                "--each-series and --reservoir-column both name the reservoirs. Give one of them.",
            { Holds: Holds.Predictors or Holds.Rules or Holds.LevelTable or Holds.Forecasts }
            and ({ IdColumn: not null } or { EachSeries: true }) =>
                $"A file of {Holds.Spelling} goes to one reservoir at a time. Name it with --reservoir.",
            _ => null,
        };
}
