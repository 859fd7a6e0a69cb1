using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Importing;

/// <summary>Where a file's readings go.</summary>
/// <param name="ReservoirId">Null where a column of the file names the reservoirs.</param>
/// <param name="Options">How the file was read.</param>
internal sealed record ImportRequest(string? ReservoirId, ReadOptions Options)
{
    public string? Name { get; init; }

    public int? WaterYearStart { get; init; }

    public string? TimeZone { get; init; }

    public SupplySeason? Season { get; init; }

    public DateOnly? FitFrom { get; init; }

    public double? Capacity { get; init; }

    public double? DeadStorage { get; init; }
}

/// <summary>What an import did for one reservoir. Its readings are daily, period, storage or releases.</summary>
internal sealed record ImportedRecord(
    string ReservoirId,
    bool Created,
    Step Step,
    FlowUnit Unit,
    string Readings,
    ReadingCounts Counts
);

/// <summary>What an import did for one predictor.</summary>
internal sealed record ImportedPredictor(
    string ReservoirId,
    StoredPredictor Predictor,
    bool Created,
    ReadingCounts Counts
);

/// <summary>What an import did. A file of predictors has no row among the reservoirs.</summary>
internal sealed record ImportReport(IReadOnlyList<string> Warnings)
{
    public IReadOnlyList<ImportedRecord> Reservoirs { get; init; } = [];

    public IReadOnlyList<ImportedPredictor> Predictors { get; init; } = [];

    /// <summary>Whether the same file may give more once its last day or period is over.</summary>
    public bool MayHoldEarlyValues { get; init; }

    public ReadingCounts Total =>
        ReadingCounts.Sum([
            .. Reservoirs.Select(record => record.Counts),
            .. Predictors.Select(predictor => predictor.Counts),
        ]);

    /// <summary>Of a file that was stored in parts.</summary>
    /// <param name="parts">In any order.</param>
    /// <param name="ids">The reservoirs, in the file's order.</param>
    public static ImportReport Of(List<ImportReport> parts, string[] ids)
    {
        var byId = parts.SelectMany(part => part.Reservoirs).ToLookup(record => record.ReservoirId);
        return new ImportReport([.. parts.SelectMany(part => part.Warnings).Distinct()])
        {
            Reservoirs = [.. ids.SelectMany(id => byId[id])],
            MayHoldEarlyValues = parts.Exists(part => part.MayHoldEarlyValues),
        };
    }
}
