using Npgsql;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Storage.Mapping;
using ReservoirForecaster.Storage.PrivateCluster;
using Testcontainers.PostgreSql;

[assembly: AssemblyFixture(typeof(TestServer))]

namespace ReservoirForecaster.Tests.Harness;

/// <summary>
/// The real PostgreSQL server that the tests share: a given one, else the installed binaries, else a container.
/// </summary>
public sealed class TestServer : IAsyncDisposable
{
    private readonly Lazy<Task<string>> _connectionString;
    private readonly Lazy<Task<string>> _migrated;
    private readonly Lazy<Task<string>> _demo;
    private readonly List<IAsyncDisposable> _owned = [];
    private string _copyStrategy = "";

    public TestServer()
    {
        _connectionString = new(StartAsync);
        _migrated = new(CreateMigratedTemplateAsync);
        _demo = new(CreateDemoTemplateAsync);
    }

    public static void SkipWithoutBinaries() =>
        Assert.SkipWhen(
            PostgresBinaries.Find() is null,
            "This test runs a private cluster, which needs PostgreSQL's server programs installed."
        );

    public Task<string> CreateEmptyDatabaseAsync() => CopyAsync(template: "default");

    public async Task<string> CreateMigratedDatabaseAsync() => await CopyAsync(NameOf(await _migrated.Value));

    /// <summary>The demo's sample reservoirs, with a year of forecasts up to today and their backtests.</summary>
    public async Task<string> CreateDemoDatabaseAsync() => await CopyAsync(NameOf(await _demo.Value));

    public Task DropDatabaseAsync(string connectionString) =>
        ExecuteAsync($"drop database {NameOf(connectionString)} with (force)");

    public async ValueTask DisposeAsync()
    {
        foreach (var template in new[] { _migrated, _demo })
        {
            if (template is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
            {
                await DropDatabaseAsync(await template.Value);
            }
        }

        foreach (var owned in Enumerable.Reverse(_owned))
        {
            await owned.DisposeAsync();
        }
    }

    private static string? NameOf(string connectionString) =>
        new NpgsqlConnectionStringBuilder(connectionString).Database;

    // No database here lives long. The tests that crash a server have one of their own.
    private static async Task TradeSafetyForSpeedAsync(string connectionString)
    {
        await using var connection = new NpgsqlConnection(connectionString);
        await connection.RunAsync("alter system set fsync = off", null, CancellationToken.None);
        await connection.RunAsync("alter system set full_page_writes = off", null, CancellationToken.None);
        await connection.RunAsync("alter system set autovacuum = off", null, CancellationToken.None);
        await connection.RunAsync("select pg_reload_conf()", null, CancellationToken.None);
    }

    private async Task<string> CreateMigratedTemplateAsync()
    {
        var connectionString = await CreateEmptyDatabaseAsync();
        await using var database = new Database(connectionString);
        await Migrator.MigrateAsync(database, CancellationToken.None);
        return connectionString;
    }

    private async Task<string> CreateDemoTemplateAsync()
    {
        var connectionString = await CreateMigratedDatabaseAsync();
        await using var database = new Database(connectionString);
        await DemoTemplate.FillAsync(database);
        return connectionString;
    }

    private async Task<string> CopyAsync(string? template)
    {
        var name = $"forecaster_test_{Guid.NewGuid():N}";
        var server = await _connectionString.Value;
        await ExecuteAsync($"create database {name} template {template} {_copyStrategy}");
        return new NpgsqlConnectionStringBuilder(server) { Database = name }.ConnectionString;
    }

    private async Task ExecuteAsync(string sql)
    {
        await using var connection = new NpgsqlConnection(await _connectionString.Value);
        await connection.RunAsync(sql, null, CancellationToken.None);
    }

    private async Task<string> StartAsync()
    {
        var forceContainer = Environment.GetEnvironmentVariable("FORECASTER_TEST_CONTAINER") is not (null or "" or "0");
        if (
            !forceContainer && Environment.GetEnvironmentVariable("FORECASTER_TEST_CONNECTION") is { Length: > 0 } given
        )
        {
            return given;
        }

        if (!forceContainer && PostgresBinaries.Find() is { } binaries)
        {
            var folder = Own(new ScratchFolder());
            var lease = await ClusterLease.AcquireAsync(
                folder.Path,
                !OperatingSystem.IsWindows(),
                CancellationToken.None
            );
            var connectionString = Own(lease).Server.Address.ConnectionString();
            await TradeSafetyForSpeedAsync(connectionString);

            // With nothing to sync, copying the files is quicker than logging every page.
            _copyStrategy = binaries.MajorVersion >= 15 ? "strategy file_copy" : "";
            return connectionString;
        }

        var container = Own(new PostgreSqlBuilder("postgres:17").Build());
        await container.StartAsync();
        return container.GetConnectionString();
    }

    private T Own<T>(T resource)
        where T : IAsyncDisposable
    {
        _owned.Add(resource);
        return resource;
    }
}
