using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Telemetry;

/// <summary>Says why a reservoir's work has to wait: in the log, and in its warning for as long as that goes on.</summary>
internal sealed class Delays(Database database, ILogger<Delays> logger)
{
    /// <summary>Returns the reason, in words.</summary>
    public async Task<string> ReportAsync(string id, Exception cause, CancellationToken cancellation)
    {
        var reason = Locks.TimedOut(cause)
            ? await Locks.DescribeHolderAsync(database, id, cancellation)
            : $"Its newest readings could not be used: {cause.Message}";
        logger.ReservoirDelayed(id, reason);
        await database.ExecuteAsync(
            """
            insert into reservoir_delays (reservoir_id, reason) values (@id, @reason)
            on conflict (reservoir_id) do update set reason = excluded.reason, seen_at = now()
            """,
            new { id, reason },
            cancellation
        );
        return reason;
    }
}
