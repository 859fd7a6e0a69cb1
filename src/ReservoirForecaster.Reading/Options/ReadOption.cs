using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Records.Sources;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Options;

/// <summary>
/// A reading option. A flag has no placeholder, and <paramref name="Apply"/> gives null for a wrong value.
/// </summary>
internal sealed record ReadOption(
    string Name,
    string? Placeholder,
    string Description,
    string Expected,
    Func<ReadOptions, string, ReadOptions?> Apply
)
{
    /// <summary>Every option, as the command line, a query string, a source and an inbox folder all take it.</summary>
    public static IReadOnlyList<ReadOption> All { get; } =
    [
        Choice<Step>(
            "step",
            "The periods to forecast. The default is the file's, or monthly for daily readings.",
            (options, step) => options with { Step = step }
        ),
        Choice<ReadingKind>("readings", "What the rows are, where their spacing does not show it.", (options, kind) =>
            options with
            {
                Readings = kind,
            }
        ),
        new(
            "unit",
            "UNIT",
            "The unit of the values. If the header gives another, they are converted to this one.",
            $"{FlowUnit.Choices}; and for predictors {PredictorUnit.Choices}. Levels take --level-unit",
            WithUnit
        ),
        Text("column", "The heading or number of the values' column, or the name of their series.", (options, name) =>
            options with
            {
                Column = name,
            }
        ),
        Text("date-column", "The heading or number of the dates' column.", (options, name) =>
            options with
            {
                DateColumn = name,
            }
        ),
        Choice<DateOrder>(
            "date-order",
            "The order in dates such as 01/02/2024, where no date shows it.",
            (options, order) => options with { DateOrder = order }
        ),
        Choice<DecimalMark>(
            "decimal",
            "The decimal mark in numbers such as 1,234, where no number shows it.",
            (options, mark) => options with { Decimal = mark }
        ),
        Choice<YearLabel>(
            "year-label",
            "Whether a water year written as one number is named for its start or its end.",
            (options, label) => options with { YearLabel = label }
        ),
        Text("sheet", "The one sheet of a workbook to read.", (options, name) => options with { Sheet = name }),
        TrueOrFalse(
            "skip-bad-rows",
            placeholder: null,
            "Take the good rows of a file that has bad ones.",
            (options, skip) => options with { SkipBadRows = skip }
        ),
        new(
            "holds",
            HoldsWords.Choices("|"),
            "What the file holds. The default is inflow. A list, such as inflow,storage, takes several from one sheet.",
            $"{HoldsWords.Choices(" or ")}, or a list such as inflow,storage",
            WithHolds
        ),
        new(
            "kind",
            $"{EnumNames.Joined<PredictorKind>("|")}|{SourceKind.Inflow.Name}",
            "The kind of a predictor or a forecast, where its heading does not say.",
            $"{EnumNames.Joined<PredictorKind>(" or ")}; or {SourceKind.Inflow.Name} for a forecast",
            WithKind
        ),
        new(
            "missing",
            "LIST",
            "More values that mean a gap, such as -100,-1.",
            "values separated by commas",
            (options, list) => options with { Missing = list }
        ),
        Choice<Stamped>(
            "stamped",
            "With end, a value belongs to the day or period that ends at its time.",
            (options, stamped) => options with { Stamped = stamped }
        ),
        new(
            "time-zone",
            "ZONE",
            "Times with an offset are moved to this zone. An import also sets it on the reservoir.",
            "an IANA name such as Asia/Kolkata",
            (options, name) => Zone.Find(name) is { } zone ? options with { TimeZone = zone } : null
        ),
        TrueOrFalse(
            "each-series",
            placeholder: null,
            "Each series in the file is a reservoir, named by its heading.",
            (options, each) => options with { EachSeries = each }
        ),
        new(
            "level-unit",
            "m|ft",
            "The unit of water levels, where their heading does not say.",
            "m or ft",
            (options, text) => LevelUnits.Find(text) is { } unit ? options with { LevelUnit = unit } : null
        ),
        new(
            "volume-unit",
            "UNIT",
            "The unit of storages, capacities and volumes. An import sets it on the reservoir. The default goes with the inflows' unit.",
            FlowUnit.VolumeChoices,
            (options, text) => FlowUnit.FindVolume(text) is { } unit ? options with { VolumeUnit = unit } : null
        ),
        new(
            "issued",
            "DATE",
            "The day on which forecasts were issued, where no column says. The default is today.",
            "a date such as 2026-12-21",
            (options, text) => DateOnly.TryParseExact(text, "O", out var day) ? options with { Issued = day } : null
        ),
        Text(
            "source",
            "Whose forecasts they are. It names one series, and goes before the names of several.",
            (options, name) => options with { Source = name }
        ),
        TrueOrFalse(
            "use",
            placeholder: "true|false",
            "With false, a source of forecasts is shown and scored, but moves nothing.",
            (options, use) => options with { Use = use }
        ),
    ];

    /// <summary>
    /// Options by name, in any of the spellings <c>date-order</c>, <c>date_order</c> and <c>DateOrder</c>.
    /// </summary>
    /// <exception cref="InputException">A name or a value is unknown.</exception>
    public static ReadOptions Parse(IEnumerable<(string Name, string Value)> given)
    {
        var options = new ReadOptions();
        foreach (var (name, value) in given)
        {
            var option = Named(name);
            options = option.Apply(options, value)
                ?? throw new InputException(
                    $"--{option.Name} cannot be {Wording.Quote(value)}. Use {option.Expected}."
                );
        }

        return options;
    }

    /// <summary>Takes <c>name = value</c> apart. A name alone is a flag that is set.</summary>
    public static (string Name, string Value) NameAndValue(string option)
    {
        var parts = option.Split('=', 2, StringSplitOptions.TrimEntries);
        return (parts[0], parts.ElementAtOrDefault(1) ?? "true");
    }

    private static ReadOptions? WithHolds(ReadOptions options, string list)
    {
        var spellings = list.Split(',', StringSplitOptions.TrimEntries);
        Holds[] all = [.. spellings.Select(HoldsWords.Find).OfType<Holds>().Distinct()];
        return all.Length == spellings.Length
            ? options with
            {
                Holds = all.Min(),
                HoldsList = all.Length > 1 ? all : [],
            }
            : null;
    }

    private static ReadOptions? WithKind(ReadOptions options, string text)
    {
        var kind =
            EnumNames.Find<SourceKind>(text) == SourceKind.Inflow
                ? PredictorKind.Flow
                : EnumNames.Find<PredictorKind>(text);
        return kind is null ? null : options with { Kind = kind };
    }

    private static ReadOptions? WithUnit(ReadOptions options, string text) =>
        PredictorUnit.Find(text) is { } unit ? options with { Unit = FlowUnit.Find(text), PredictorUnit = unit } : null;

    private static ReadOption Named(string name)
    {
        if (All.FirstOrDefault(option => Words.Key(option.Name) == Words.Key(name)) is { } known)
        {
            return known;
        }

        var names = string.Join(", ", All.Select(option => option.Name));
        throw new InputException($"{Wording.Quote(name)} is not a reading option. They are {names}.");
    }

    private static ReadOption Text(string name, string description, Func<ReadOptions, string, ReadOptions> apply) =>
        new(name, "NAME", description, "a name", apply);

    private static ReadOption TrueOrFalse(
        string name,
        string? placeholder,
        string description,
        Func<ReadOptions, bool, ReadOptions> apply
    ) =>
        new(name, placeholder, description, "true or false", (options, text) =>
            bool.TryParse(text, out var isTrue) ? apply(options, isTrue) : null
        );

    private static ReadOption Choice<T>(string name, string description, Func<ReadOptions, T, ReadOptions> apply)
        where T : struct, Enum =>
        new(name, EnumNames.Joined<T>("|"), description, EnumNames.Joined<T>(" or "), (options, text) =>
            EnumNames.Find<T>(text) is { } choice ? apply(options, choice) : null
        );
}
