using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Tests.Soak;

/// <summary>One reservoir's days, sent a few at a time by one way in. A batch is sent until it is acknowledged, and never after.</summary>
/// <param name="id">The reservoir, which is named for its way in.</param>
/// <param name="seed">Of its river.</param>
/// <param name="trySend">Returns whether the batch was acknowledged.</param>
internal sealed class Feed(string id, int seed, Func<DatedValue[], Task<bool>> trySend)
{
    private const int DaysOfHistory = 8 * 365;
    private const int DaysABatch = 3;
    private const int MostDays = 70 * 365;

    private readonly DatedValue[] _days =
    [
        .. Simulate
            .Arma(MostDays, seed, [0.97])
            .Select(
                (anomaly, day) =>
                    new DatedValue(
                        new DateOnly(1950, 1, 1).AddDays(day),
                        Math.Round((100 + 60 * Math.Sin(2 * Math.PI * day / 365.25)) * Math.Exp(0.08 * anomaly), 2)
                    )
            ),
    ];

    private int _acknowledged = DaysOfHistory;

    public string Id => id;

    /// <summary>At first its history, which is loaded before the faults begin.</summary>
    public DatedValue[] Acknowledged => _days[.._acknowledged];

    /// <summary>The batch in hand is finished first.</summary>
    public async Task RunAsync(Task until)
    {
        while (!until.IsCompleted && _acknowledged + DaysABatch <= MostDays)
        {
            var batch = _days[_acknowledged..(_acknowledged + DaysABatch)];
            await Eventually.TrueAsync(() => trySend(batch), $"{id} takes {batch[0].Date}");
            _acknowledged += DaysABatch;
            await Task.Delay(TimeSpan.FromMilliseconds(500));
        }
    }
}
