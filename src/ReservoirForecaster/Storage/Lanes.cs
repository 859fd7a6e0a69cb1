namespace ReservoirForecaster.Storage;

/// <summary>How many batches a node works on at once, each with a connection of its own.</summary>
internal static class Lanes
{
    private const int Most = 8;

    /// <summary>One more than the cores, since a batch spends part of its time waiting for the database.</summary>
    public static int Count { get; } = Math.Min(Environment.ProcessorCount + 1, Most);

    public static Task ForEachAsync<T>(IEnumerable<T> batches, Func<T, Task> work, CancellationToken cancellation) =>
        Parallel.ForEachAsync(
            batches,
            new ParallelOptions { MaxDegreeOfParallelism = Count, CancellationToken = cancellation },
            async (batch, _) => await work(batch)
        );
}
