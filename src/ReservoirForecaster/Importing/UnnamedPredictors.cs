using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Predictors;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Importing;

/// <summary>A series with no heading has only a guess for a name, so its values must show which stored predictor it is.</summary>
internal static class UnnamedPredictors
{
    private const int DatesToJudge = 6;

    // A revision follows the series that it revises, in any unit.
    private const double LeastCorrelation = 0.9;

    /// <summary>The key of the stored predictor that it carries on, or else a free one.</summary>
    /// <exception cref="InputException">Every key that it could have is another series'.</exception>
    public static async Task<string> KeyAsync(
        Transaction transaction,
        string reservoirId,
        PredictorColumn column,
        DatedValue[] readings,
        List<string> warnings
    )
    {
        string[] keys = column.OtherKey is { } other ? [column.Key, other] : [column.Key];
        var stored = await transaction.QueryAsync<Overlap>(
            """
            select key, count(r.value)::integer as dates, corr(r.value, sent.value) as correlation
            from unnest(@keys) as key
            join predictors p on p.id = @reservoirId || '/' || key
            left join (predictor_readings r join unnest(@dates, @values) as sent (date, value) using (date)) on r.predictor_id = p.id
            group by key order by count(r.value) desc, array_position(@keys, key)
            """,
            new
            {
                reservoirId,
                keys,
                dates = Array.ConvertAll(readings, reading => reading.Date),
                values = Array.ConvertAll(readings, reading => reading.Value),
            }
        );
        if (stored.Find(overlap => !overlap.Differs) is { } same)
        {
            if (same.Dates < DatesToJudge && (column.OtherKey is null || same.Key != column.Key))
            {
                warnings.Add(
                    $"The series has no heading, and was taken to carry on predictor {reservoirId}/{same.Key}. If it is another, give it a heading."
                );
            }

            return same.Key;
        }

        return keys.Except(stored.Select(overlap => overlap.Key)).FirstOrDefault()
            ?? throw new InputException(
                $"The series has no heading, and its values are unlike those of predictor {reservoirId}/{column.Key}, which it would replace. "
                    + "Give it a heading or a title of its own. To replace that predictor, remove it first."
            );
    }

    private sealed record Overlap(string Key, int Dates, double? Correlation)
    {
        public bool Differs => Dates >= DatesToJudge && Correlation < LeastCorrelation;
    }
}
