using System.Diagnostics;
using Npgsql;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Tests.Harness;

internal static class Eventually
{
    /// <summary>Only a guard against hanging: no test measures speed.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(120);

    public static async Task TrueAsync(Func<Task<bool>> condition, string description)
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(waited.Elapsed < Patience, $"Never came true: {description}");

            // Asking often would take the cores from what is waited for.
            var pause = Math.Clamp(waited.Elapsed.TotalMilliseconds / 4, 25, 400);
            await Task.Delay(TimeSpan.FromMilliseconds(pause), TestContext.Current.CancellationToken);
        }
    }

    /// <summary>Waits for a condition in SQL, through outages and until its tables exist.</summary>
    public static Task TrueAsync(Database database, string condition) =>
        TrueAsync(
            async () =>
            {
                try
                {
                    return await database.QuerySingleAsync<bool>(
                        $"select coalesce(({condition}), false)",
                        null,
                        TestContext.Current.CancellationToken
                    );
                }
                catch (Exception exception)
                    when (Database.IsOutage(exception)
                        || exception is PostgresException { SqlState: PostgresErrorCodes.UndefinedTable }
                    )
                {
                    return false;
                }
            },
            condition
        );
}
