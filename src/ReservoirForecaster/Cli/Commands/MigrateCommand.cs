using ReservoirForecaster.Configuration;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Cli.Commands;

internal sealed class MigrateCommand() : ForecasterCommand("migrate", "Apply the database migrations and exit.")
{
    public override async Task<int> RunAsync(Invocation invocation)
    {
        await using var database = await invocation.OpenDatabaseAsync(Settings.Read(invocation.Configuration));
        var applied = await Migrator.MigrateAsync(database, invocation.Cancellation);
        var report = applied.Count == 0 ? "The database is up to date." : $"Applied {string.Join(", ", applied)}.";
        await invocation.Terminal.Out.WriteLineAsync(report);
        return ExitCodes.Success;
    }
}
