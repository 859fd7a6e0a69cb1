using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Lakes;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Importing;

/// <summary>Stores a file's storages or planned releases in the caller's transaction.</summary>
internal static class LakeImporter
{
    /// <exception cref="InputException">The reservoir is unknown, or the file does not suit it.</exception>
    public static async Task<ImportReport> ImportAsync(
        Transaction transaction,
        LakeFile file,
        ImportRequest request,
        DateTimeOffset now
    )
    {
        var reservoir = await ReservoirRegistry.LockExistingAsync(transaction, request);
        var holds = request.Options.Holds;
        var isStorage = holds == Holds.Storage;
        var unit = isStorage ? reservoir.Unit.VolumeUnit : reservoir.Unit;
        List<string> warnings = [.. file.Warnings];
        var readings = isStorage
            ? StorageDays.Of(file, unit, reservoir.Lake, reservoir.DateAt(now), warnings)
            : ReleasePlan.Of(file, request.Options, reservoir.Step, unit, warnings);
        if (reservoir.Lake is null)
        {
            warnings.Add(
                $"Reservoir {reservoir.Id} gets no storage outlook until it has a capacity. "
                    + $"Give --capacity, in {reservoir.Unit.VolumeUnit}."
            );
        }

        var table = isStorage ? SeriesTable.StorageReadings : SeriesTable.ReleasePlans;
        var counts = ReadingCounts.Of(
            readings,
            await table.MergeAsync(transaction, reservoir.Id, readings),
            file.Values
        );
        return new ImportReport(warnings)
        {
            Reservoirs = [new ImportedRecord(reservoir.Id, Created: false, reservoir.Step, unit, holds.Name, counts)],
            MayHoldEarlyValues = isStorage && Array.Exists(file.Values, value => value.Date > reservoir.DateAt(now)),
        };
    }
}
