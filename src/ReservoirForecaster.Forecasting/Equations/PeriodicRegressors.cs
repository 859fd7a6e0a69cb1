using ReservoirForecaster.Forecasting.Scales;

namespace ReservoirForecaster.Forecasting.Equations;

/// <summary>
/// What a periodic equation knows before each period: its <see cref="FlowMemory"/>, then any daily tails and recent
/// average, then any signals of predictors.
/// </summary>
internal sealed class PeriodicRegressors
{
    private readonly double[] _rows;

    /// <param name="record">The flows.</param>
    /// <param name="persistence">The lag-1 correlation, by which the last known flow fades across a gap.</param>
    /// <param name="tails">The daily tails, shortest first.</param>
    /// <param name="predictors">Null where it reads none.</param>
    /// <param name="recentPeriods">The memory of one more average of the flows. Null for none.</param>
    public PeriodicRegressors(
        StandardisedRecord record,
        double persistence,
        DailyTail[] tails,
        PredictorTerms? predictors,
        int? recentPeriods
    )
    {
        var signals = predictors?.Columns(record) ?? [];
        FirstSignal = FlowMemory.Count + tails.Length + (recentPeriods is null ? 0 : 1);
        Count = FirstSignal + signals.Length;
        _rows = new double[(record.Length + 1) * Count];
        _rows.AsSpan(0, Count).Fill(double.NaN);

        var tailValues = Array.ConvertAll(tails, tail => tail.Standardised(record));
        var recent = 0.0;
        for (var t = 0; t < record.Length; t++)
        {
            var flow = double.IsNaN(record.Values[t]) ? persistence * Memory.Last : record.Values[t];
            var latestFlow = tails.Length > 0 ? tailValues[0][t] : flow;
            Memory = Memory.After(flow, latestFlow, record.SeasonCount);

            var row = _rows.AsSpan((t + 1) * Count, Count);
            Memory.CopyTo(row);
            for (var i = 0; i < tails.Length; i++)
            {
                row[FlowMemory.Count + i] = tailValues[i][t];
            }

            if (recentPeriods is { } periods)
            {
                recent = double.Lerp(recent, flow, 1.0 / (1 + periods));
                row[FirstSignal - 1] = recent;
            }

            for (var i = 0; i < signals.Length; i++)
            {
                row[FirstSignal + i] = signals[i][t + 1];
            }
        }
    }

    public int Count { get; }

    /// <summary>Where the predictors' signals start among a period's regressors.</summary>
    public int FirstSignal { get; }

    /// <summary>As it stands at the end of the record.</summary>
    public FlowMemory Memory { get; }

    /// <summary>
    /// The regressors for a period. Some are NaN where a tail is missing or a kind of predictor is stale.
    /// </summary>
    public ReadOnlySpan<double> this[int t] => _rows.AsSpan(t * Count, Count);
}
