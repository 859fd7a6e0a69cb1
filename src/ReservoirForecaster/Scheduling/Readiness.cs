using Microsoft.Extensions.Diagnostics.HealthChecks;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Scheduling;

/// <summary>
/// The service is ready once it has migrated and started its schedules, for as long as the database answers.
/// </summary>
internal sealed class Readiness(Database database) : IHealthCheck
{
    private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task Started => _started.Task;

    public void MarkStarted() => _started.TrySetResult();

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        if (!Started.IsCompleted)
        {
            return HealthCheckResult.Unhealthy("Waiting for the database.");
        }

        try
        {
            await database.ExecuteAsync("select 1", null, cancellationToken);
            return HealthCheckResult.Healthy();
        }
        catch (Exception exception) when (Database.IsOutage(exception))
        {
            return HealthCheckResult.Unhealthy("The database does not answer.");
        }
    }
}
