using System.CommandLine;
using ReservoirForecaster.Cli.Output;
using ReservoirForecaster.Configuration;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Storage.PrivateCluster;

namespace ReservoirForecaster.Cli;

/// <summary>One run of a command: its arguments and its surroundings.</summary>
internal sealed class Invocation(
    ParseResult arguments,
    string[] settingArguments,
    Terminal terminal,
    TimeProvider clock,
    CancellationToken cancellation
)
{
    public Terminal Terminal => terminal;

    public TimeProvider Clock => clock;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Built on first use: the commands that work on files never pay for it.</summary>
    public IConfigurationRoot Configuration => field ??= SettingsSources.Build(settingArguments);

    public OutputFormat Format => arguments.GetValue<OutputFormat?>("--format") ?? OutputFormat.Table;

    public void Print(Report report) => report.Write(Format, terminal);

    public T? Get<T>(Option<T> option) => arguments.GetValue(option);

    public T? Get<T>(Argument<T> argument) => arguments.GetValue(argument);

    /// <summary>Opens the configured database, and says so where that is the private cluster.</summary>
    public async Task<Database> OpenDatabaseAsync(Settings settings)
    {
        var database = await Database.OpenAsync(settings, cancellation);
        if (database.Cluster is { } cluster)
        {
            await terminal.Error.WriteLineAsync(
                $"Using the private database in {settings.DataDirectory}, as no connection string is set. "
                    + $"While the service runs: {cluster.Server.Address.PsqlLine()}"
            );
        }

        return database;
    }

    /// <summary>For commands that write.</summary>
    public async Task<Database> OpenMigratedDatabaseAsync()
    {
        var database = await OpenDatabaseAsync(Settings.Read(Configuration));
        try
        {
            await Migrator.MigrateAsync(database, cancellation);
            return database;
        }
        catch
        {
            await database.DisposeAsync();
            throw;
        }
    }

    /// <summary>For commands that only read: they never create or migrate a database.</summary>
    public async Task<T> ReadDatabaseAsync<T>(Func<Database, Settings, Task<T>> read)
    {
        var settings = Settings.Read(Configuration);
        if (settings.ConnectionString is null && !ClusterServer.ExistsIn(settings.DataDirectory))
        {
            throw new OperationFailedException(
                $"No connection string is set, and {settings.DataDirectory} has no private database. "
                    + "Set ConnectionStrings__Forecaster, or import a file first."
            );
        }

        await using var database = await OpenDatabaseAsync(settings);
        if ((await Migrator.PendingAsync(database, cancellation)).Count != 0)
        {
            throw new OperationFailedException("The database lacks this version's tables. Run the migrate command.");
        }

        return await read(database, settings);
    }
}
