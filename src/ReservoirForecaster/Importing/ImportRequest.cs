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
}

/// <summary>What an import did for one reservoir.</summary>
internal sealed record ImportedRecord(
    string ReservoirId,
    bool Created,
    Step Step,
    FlowUnit Unit,
    ReadingKind Readings,
    DateOnly? First,
    DateOnly? Last,
    int New,
    int Revised,
    int Unchanged,
    int Gaps
);

internal sealed record ImportReport(IReadOnlyList<ImportedRecord> Reservoirs, IReadOnlyList<string> Warnings);
