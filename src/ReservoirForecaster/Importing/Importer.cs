using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Inflows;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Values;
using ReservoirForecaster.Reservoirs;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Importing;

/// <summary>Stores a file's inflows in the caller's transaction.</summary>
internal static class Importer
{
    private const int HistoriesAtOnce = 200;

    /// <exception cref="InputException">The file does not suit its reservoir.</exception>
    public static async Task<ImportReport> ImportAsync(
        Transaction transaction,
        InflowFile file,
        ImportRequest request,
        DateTimeOffset now,
        IProgress<double>? progress
    )
    {
        if (file.ForeignUnit is { } foreign)
        {
            throw new InputException(
                $"{file.Name} gives its values in {Wording.Quote(foreign)}, which is not a supported unit of inflow. "
                    + $"Convert them and their heading to one of: {FlowUnit.Choices}."
            );
        }

        var records = file.Records.ToDictionary(
            record => record.Id ?? request.ReservoirId ?? "",
            record => record.Values
        );
        var (reservoirs, created) = await ReservoirRegistry.LockOrCreateAsync(transaction, file, records, request);

        List<string> warnings = [.. file.Warnings];
        List<Delivery> deliveries =
        [
            .. records.Select(record =>
                Prepare(file, record.Value, reservoirs[record.Key], request.Options, now, warnings)
            ),
        ];
        if (deliveries.TrueForAll(delivery => delivery.Readings.Length == 0) && created.Count > 0)
        {
            throw new InputException(
                $"{file.Name} has no value that can be stored, so no reservoir was created. "
                    + $"{string.Join(' ', warnings.Take(3))} Check it with inspect."
            );
        }

        var counts = await ReadingWriter.MergeAsync(transaction, deliveries, progress);
        await DailyAggregator.AggregateIfDueAsync(transaction, [.. records.Keys], now);
        var changed = deliveries.Where(delivery => counts.GetValueOrDefault(delivery.Reservoir.Id) != default);
        warnings.AddRange(await SuspicionsAsync(transaction, changed, created, now));

        return new ImportReport([.. warnings.Distinct()]) { Reservoirs = [.. deliveries.Select(Summarise)] };

        ImportedRecord Summarise(Delivery delivery)
        {
            var reservoir = delivery.Reservoir;

            return new ImportedRecord(
                reservoir.Id,
                created.Contains(reservoir.Id),
                reservoir.Step,
                reservoir.Unit,
                (delivery.Cadence == Cadence.Daily ? ReadingKind.Daily : ReadingKind.Period).Name,
                ReadingCounts.Of(delivery.Readings, counts.GetValueOrDefault(reservoir.Id), records[reservoir.Id])
            );
        }
    }

    private static Delivery Prepare(
        InflowFile file,
        FileValue[] values,
        Reservoir reservoir,
        ReadOptions options,
        DateTimeOffset now,
        List<string> warnings
    )
    {
        if (options.Unit is { } given && given != file.Unit && given != reservoir.Unit)
        {
            throw new InputException(
                $"{file.Name} says that its values are in {file.Unit}, --unit says {given}, "
                    + $"and reservoir {reservoir.Id} is in {reservoir.Unit}. "
                    + "Leave out --unit, or correct the heading."
            );
        }

        var cadence = new CadenceChoice(file, values, options, reservoir.Feed).Decide();
        var today = reservoir.DateAt(now);
        List<string> own = reservoir.IsActive
            ? []
            : ["The reservoir is retired, and gets no forecast until its active column is true."];
        var preparer = new ReadingPreparer(file, options, reservoir.Step, reservoir.Unit, today, own);
        var readings = cadence == Cadence.Daily ? preparer.Days(values) : preparer.Periods(values, cadence);
        warnings.AddRange(own.Select(warning => file.Records.Count > 1 ? $"{reservoir.Id}: {warning}" : warning));
        return new Delivery(reservoir, cadence, readings);
    }

    private static async Task<List<string>> SuspicionsAsync(
        Transaction transaction,
        IEnumerable<Delivery> deliveries,
        HashSet<string> created,
        DateTimeOffset now
    )
    {
        List<string> warnings = [];
        foreach (var chunk in deliveries.Chunk(HistoriesAtOnce))
        {
            var histories = await History.LoadAsync(transaction, [.. chunk.Select(delivery => delivery.Reservoir.Id)]);
            foreach (var delivery in chunk)
            {
                var id = delivery.Reservoir.Id;
                if (Suspicion(delivery, histories[id], isFirstLoad: created.Contains(id), now) is { } warning)
                {
                    warnings.Add($"{id}: {warning}");
                }
            }
        }

        return warnings;
    }

    // The old floods of a whole history are no news. A slip in a few corrections is, however far back they go.
    private static string? Suspicion(Delivery delivery, History history, bool isFirstLoad, DateTimeOffset now)
    {
        var stored = delivery.Cadence == Cadence.Daily ? history.Days : history.Periods;
        var isWholeHistory = isFirstLoad || delivery.Readings.Length * 2 > stored.Length;
        HashSet<DateOnly> delivered = isWholeHistory ? [] : [.. delivery.Readings.Select(reading => reading.Date)];
        return SuspectWarning.Of(
            history.KnownAt(delivery.Reservoir, now, predictors: []).Inflows,
            history.Days,
            delivered.Contains
        );
    }
}
