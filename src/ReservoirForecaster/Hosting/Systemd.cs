using System.Globalization;
using Microsoft.Extensions.Hosting.Systemd;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Hosting;

/// <summary>Tells systemd that the service is ready, and that its work is still moving.</summary>
internal static class Systemd
{
    // The library looks for systemd as the parent process, which the unit's ProtectProc hides. The socket is enough.
    public static void AddSystemdNotices(this IServiceCollection services)
    {
        if (string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NOTIFY_SOCKET")))
        {
            return;
        }

        services.AddSingleton<ISystemdNotifier, SystemdNotifier>();
        services.AddSingleton<IHostLifetime, SystemdLifetime>();
        services.AddLogging(logging => logging.AddSystemdConsole());
        if (
            long.TryParse(
                Environment.GetEnvironmentVariable("WATCHDOG_USEC"),
                CultureInfo.InvariantCulture,
                out var limit
            )
            && limit > 0
        )
        {
            services.AddHostedService(provider =>
                ActivatorUtilities.CreateInstance<Watchdog>(provider, TimeSpan.FromMicroseconds(limit))
            );
        }
    }

    /// <summary>An absent database does not silence it, since a restart would not help.</summary>
    private sealed class Watchdog(TimeSpan limit, ISystemdNotifier systemd, Pulse pulse, ILogger<Watchdog> logger)
        : BackgroundService
    {
        private static readonly ServiceState Alive = new("WATCHDOG=1");

        protected override async Task ExecuteAsync(CancellationToken stoppingToken)
        {
            using var timer = new PeriodicTimer(limit / 3);
            do
            {
                if (pulse.Silence < limit)
                {
                    systemd.Notify(Alive);
                }
                else
                {
                    logger.WorkHasStalled(pulse.Silence);
                }
            } while (await timer.WaitForNextTickAsync(stoppingToken));
        }
    }
}
