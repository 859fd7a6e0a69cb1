using Microsoft.Extensions.DependencyInjection;
using ReservoirForecaster.Configuration;
using ReservoirForecaster.Demo;
using ReservoirForecaster.Hosting;
using ReservoirForecaster.Publishing;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Tests.Harness;

/// <summary>The demo as a service has it once it is idle. It takes long to make, so tests get copies of one.</summary>
internal static class DemoTemplate
{
    public static async Task FillAsync(Database database)
    {
        await using var folder = new ScratchFolder();
        var configuration = SettingsSources.Build([$"--Forecaster:DataDirectory={folder.Path}"]);
        var settings = Settings.Read(configuration);
        var clock = TimeProvider.System;
        await DemoReplay.RunAsync(
            configuration,
            settings,
            database,
            clock.GetUtcNow(),
            years: 1,
            CancellationToken.None
        );

        using var host = Hosts.Batch(configuration, settings, database, clock);
        var backtester = host.Services.GetRequiredService<Backtester>();
        int made;
        do
        {
            made = await backtester.CatchUpAsync(CancellationToken.None);
        } while (made > 0);
    }
}
