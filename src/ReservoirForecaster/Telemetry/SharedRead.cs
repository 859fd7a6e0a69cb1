namespace ReservoirForecaster.Telemetry;

/// <summary>
/// A read that its callers share. They wait for a quick one. Once it has proved slow, they are given the last
/// while the next runs, and it rests in between.
/// </summary>
/// <param name="read">Gives null where it fails.</param>
/// <param name="clock">Times the reads.</param>
internal sealed class SharedRead<T>(Func<Task<T?>> read, TimeProvider clock)
    where T : class
{
    private static readonly TimeSpan Freshness = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ShortWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Slow = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan LongestRest = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan GreatestAge = TimeSpan.FromMinutes(5);

    private readonly Lock _lock = new();
    private Task _running = Task.CompletedTask;
    private volatile Result? _last;

    /// <summary>With the time since its read began. Null where that failed, or is taking too long.</summary>
    public async Task<(T Value, TimeSpan Age)?> GetAsync()
    {
        var running = StartIfDue();
        var mayUseLast = _last is { IsSlow: true } earlier && AgeOf(earlier) < GreatestAge;
        try
        {
            // Even a short wait shows a database that has gone, or a read that is quick again.
            await running.WaitAsync(mayUseLast ? ShortWait : Patience, clock);
        }
        catch (TimeoutException)
        {
            // It goes on, for a later caller.
            if (!mayUseLast)
            {
                return null;
            }
        }

        return _last is { } last ? (last.Value, AgeOf(last)) : null;
    }

    private Task StartIfDue()
    {
        lock (_lock)
        {
            if (_running.IsCompleted && (_last is not { } last || HasRested(last)))
            {
                _running = ReadAsync();
            }

            return _running;
        }
    }

    private async Task ReadAsync()
    {
        var started = clock.GetTimestamp();
        var value = await read();
        _last = value is null ? null : new Result(value, started, clock.GetElapsedTime(started));
    }

    private bool HasRested(Result last) => AgeOf(last) > last.Took + last.Rest;

    private TimeSpan AgeOf(Result result) => clock.GetElapsedTime(result.Started);

    private sealed record Result(T Value, long Started, TimeSpan Took)
    {
        public bool IsSlow => Took >= Slow;

        public TimeSpan Rest => IsSlow ? TimeSpan.FromTicks(Math.Min(Took.Ticks, LongestRest.Ticks)) : Freshness;
    }
}
