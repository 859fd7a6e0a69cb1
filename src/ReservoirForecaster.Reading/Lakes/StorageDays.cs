using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Lakes;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Values;

namespace ReservoirForecaster.Reading.Lakes;

/// <summary>
/// Turns a file's storages into readings that can be stored: one a day at most, in the reservoir's volume unit.
/// </summary>
internal static class StorageDays
{
    /// <exception cref="InputException">One is far above the capacity.</exception>
    public static DatedValue[] Of(LakeFile file, FlowUnit unit, Lake? lake, DateOnly today, List<string> warnings)
    {
        var given = file.Unit ?? unit;
        if (given != unit)
        {
            warnings.Add($"Converted the storages from {given} to {unit}.");
        }

        List<DatedValue> readings = [];
        foreach (var day in Runs.Sharing(file.Readings, value => value.Date))
        {
            var last = day[^1];
            var storage = given.Convert(last.Value, unit, days: 1);
            if (lake?.FaultOf(storage) is { } fault)
            {
                throw new InputException($"{file.Name}: {last.Place}: {fault} The reservoir's is {unit}.");
            }

            // Where the file names a month and no day, the storage is that of its end.
            var date = file.Cadence is { } cadence and not Cadence.Daily
                ? Period.Containing(last.Date, cadence.ToStep()).End
                : last.Date;
            readings.Add(new DatedValue(date, storage));
        }

        var early = readings.RemoveAll(reading => reading.Date > today);
        if (early > 0)
        {
            warnings.Add($"Left out {early} of the storages, which are dated after today.");
        }

        return [.. readings];
    }
}
