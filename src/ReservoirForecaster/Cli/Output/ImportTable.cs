using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Importing;
using ReservoirForecaster.Presentation;

namespace ReservoirForecaster.Cli.Output;

/// <summary>What an import did: a row for each reservoir, or for each predictor.</summary>
internal static class ImportTable
{
    private static readonly string[] CountColumns = ["first", "last", "new", "revised", "unchanged", "gaps"];

    public static ResultTable Of(ImportReport report) =>
        report.Predictors.Count > 0
            ? new ResultTable(
                ["reservoir_id", "predictor_id", "created", "kind", "unit", .. CountColumns],
                report.Predictors.Select(Row)
            )
            : new ResultTable(
                ["reservoir_id", "created", "step", "unit", "readings", .. CountColumns],
                report.Reservoirs.Select(Row)
            );

    private static Cell[] Row(ImportedRecord record) =>
        [
            record.ReservoirId,
            record.Created,
            record.Step.Name,
            record.Unit.Name,
            record.Readings,
            .. Cells(record.Counts),
        ];

    private static Cell[] Row(ImportedPredictor imported) =>
        [
            imported.ReservoirId,
            imported.Predictor.Id,
            imported.Created,
            imported.Predictor.Kind.Name,
            imported.Predictor.Unit,
            .. Cells(imported.Counts),
        ];

    private static Cell[] Cells(ReadingCounts counts) =>
        [counts.First, counts.Last, counts.New, counts.Revised, counts.Unchanged, counts.Gaps];
}
