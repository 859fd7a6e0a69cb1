using ReservoirForecaster.Storage;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Scheduling;

/// <summary>Repeats work for as long as the service runs. No failure of it ends the loop, or the host.</summary>
internal static class BackgroundLoop
{
    private static readonly TimeSpan PauseAfterOutage = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(10);

    /// <param name="name">What the log calls the work.</param>
    /// <param name="work">Returns how long to pause after it.</param>
    /// <param name="logger">Takes its failures.</param>
    /// <param name="stopping">Ends it.</param>
    public static async Task RunAsync(
        string name,
        Func<Task<TimeSpan>> work,
        ILogger logger,
        CancellationToken stopping
    )
    {
        while (true)
        {
            TimeSpan pause;
            try
            {
                pause = await work();
            }
            catch (Exception exception) when (Database.IsOutage(exception) && !stopping.IsCancellationRequested)
            {
                logger.WaitingForDatabase(exception.Message);
                pause = PauseAfterOutage;
            }
            catch (Exception exception) when (!stopping.IsCancellationRequested)
            {
                logger.BackgroundWorkFailed(name, exception);
                pause = PauseAfterFault;
            }

            await Task.Delay(pause, stopping);
        }
    }
}
