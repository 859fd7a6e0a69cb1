using System.Net.Sockets;
using Dapper;
using Npgsql;
using ReservoirForecaster.Configuration;
using ReservoirForecaster.Storage.PrivateCluster;

namespace ReservoirForecaster.Storage;

/// <summary>The configured server, or this process's share in the private cluster.</summary>
internal sealed class Database : IAsyncDisposable
{
    private const string IdleInTransactionTimeout = "25P03";

    static Database() => DapperSetup.Apply();

    public Database(string connectionString, ClusterLease? cluster = null)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString);
        settings.ApplicationName ??= "reservoir-forecaster";
        settings.SearchPath = "public";
        SetUnlessGiven("Max Auto Prepare", 64);
        SetUnlessGiven("Command Timeout", 600);
        SetUnlessGiven("Maximum Pool Size", 10 + 2 * Environment.ProcessorCount);
        SetUnlessGiven("TCP Keepalive", true);

        // Otherwise Npgsql looks for Kerberos, and complains on the console where it is not installed.
        SetUnlessGiven("GSS Encryption Mode", GssEncryptionMode.Disable);

        // The name labels the pool's metrics, and would default to the connection string.
        Source = new NpgsqlDataSourceBuilder(settings.ConnectionString) { Name = "forecaster" }.Build();
        Cluster = cluster;

        void SetUnlessGiven(string key, object value)
        {
            if (!settings.ShouldSerialize(key))
            {
                settings[key] = value;
            }
        }
    }

    public NpgsqlDataSource Source { get; }

    public ClusterLease? Cluster { get; }

    public static async Task<Database> OpenAsync(Settings settings, CancellationToken cancellation)
    {
        if (settings.ConnectionString is { } connectionString)
        {
            return new Database(connectionString);
        }

        var cluster = await ClusterLease.AcquireAsync(
            settings.DataDirectory,
            useSocket: !OperatingSystem.IsWindows(),
            cancellation
        );
        return new Database(cluster.Server.Address.ConnectionString(), cluster);
    }

    /// <summary>
    /// Whether a failure is the connection's or the server's, and so says nothing about the work in hand.
    /// </summary>
    public static bool IsOutage(Exception exception) =>
        exception
            is NpgsqlException { IsTransient: true }
                or PostgresException { SqlState: IdleInTransactionTimeout }
                or SocketException
        || (exception.InnerException is { } inner && IsOutage(inner));

    public async Task<List<T>> QueryAsync<T>(string sql, object? parameters, CancellationToken cancellation)
    {
        await using var connection = await Source.OpenConnectionAsync(cancellation);
        return (
            await connection.QueryAsync<T>(new CommandDefinition(sql, parameters, cancellationToken: cancellation))
        ).AsList();
    }

    public async Task<T> QuerySingleAsync<T>(string sql, object? parameters, CancellationToken cancellation) =>
        (await QueryAsync<T>(sql, parameters, cancellation)).Single();

    public async Task<int> ExecuteAsync(string sql, object? parameters, CancellationToken cancellation)
    {
        await using var connection = await Source.OpenConnectionAsync(cancellation);
        return await connection.ExecuteAsync(new CommandDefinition(sql, parameters, cancellationToken: cancellation));
    }

    public async Task<Transaction> BeginAsync(CancellationToken cancellation)
    {
        var connection = await Source.OpenConnectionAsync(cancellation);
        return new Transaction(connection, await connection.BeginTransactionAsync(cancellation), cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        await Source.DisposeAsync();
        if (Cluster is not null)
        {
            await Cluster.DisposeAsync();
        }
    }
}
