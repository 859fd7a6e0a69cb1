namespace ReservoirForecaster.Intake.Polling;

/// <summary>One server, whose quota all its sources share. A few are polled at a time, and a pause that it asks of one holds for all.</summary>
internal sealed class Origin(TimeProvider clock) : IDisposable
{
    public const int PollsAtOnce = 4;

    private readonly SemaphoreSlim _turns = new(PollsAtOnce);
    private long _pausedUntilTicks;

    /// <summary>A poll keeps its turn for all its pages, so that a quota that runs out still lets some finish.</summary>
    public async Task<T> InTurnAsync<T>(Func<Task<T>> poll, CancellationToken cancellation)
    {
        await _turns.WaitAsync(cancellation);
        try
        {
            return await poll();
        }
        finally
        {
            _turns.Release();
        }
    }

    public void Pause(TimeSpan length) =>
        Interlocked.Exchange(ref _pausedUntilTicks, (clock.GetUtcNow() + length).UtcTicks);

    /// <summary>Zero where there is none.</summary>
    public TimeSpan PauseLeft =>
        TimeSpan.FromTicks(Math.Max(Interlocked.Read(ref _pausedUntilTicks) - clock.GetUtcNow().UtcTicks, 0));

    public void Dispose() => _turns.Dispose();
}
