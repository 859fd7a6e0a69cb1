using Polly;
using Polly.Retry;

namespace ReservoirForecaster.Storage;

/// <summary>Waits out a database that is absent or restarting.</summary>
internal static class Outages
{
    /// <summary>Repeats work that is safe to repeat, until it ends in anything but an outage.</summary>
    public static async Task<T> RetryAsync<T>(
        Func<Task<T>> work,
        CancellationToken cancellation,
        Action<Exception>? onOutage = null
    )
    {
        var untilItIsBack = new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<Exception>(Database.IsOutage),
            MaxRetryAttempts = int.MaxValue,
            BackoffType = DelayBackoffType.Exponential,
            Delay = TimeSpan.FromMilliseconds(500),
            MaxDelay = TimeSpan.FromSeconds(10),
            OnRetry = retry =>
            {
                if (retry.Outcome.Exception is { } outage)
                {
                    onOutage?.Invoke(outage);
                }

                return ValueTask.CompletedTask;
            },
        };
        return await new ResiliencePipelineBuilder()
            .AddRetry(untilItIsBack)
            .Build()
            .ExecuteAsync(async _ => await work(), cancellation);
    }
}
