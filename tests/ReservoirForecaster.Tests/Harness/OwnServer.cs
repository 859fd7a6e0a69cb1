using ReservoirForecaster.Storage;
using ReservoirForecaster.Storage.PrivateCluster;

namespace ReservoirForecaster.Tests.Harness;

/// <summary>A PostgreSQL server on loopback that one test may stop, copy and kill. It asks for a password.</summary>
internal sealed class OwnServer(ScratchFolder folder, ClusterLease lease) : IAsyncDisposable
{
    public ScratchFolder Folder => folder;

    public ClusterServer Server => lease.Server;

    public ClusterAddress Address => lease.Server.Address;

    public Database Database { get; } = new(lease.Server.Address.ConnectionString());

    public static async Task<OwnServer> StartAsync()
    {
        TestServer.SkipWithoutBinaries();
        var folder = new ScratchFolder();
        return new OwnServer(
            folder,
            await ClusterLease.AcquireAsync(folder.Path, useSocket: false, TestContext.Current.CancellationToken)
        );
    }

    /// <summary>The settings that point the program at a connection, by default this server's.</summary>
    public string[] Settings(string? connectionString = null) =>
        [
            $"--ConnectionStrings:Forecaster={connectionString ?? Address.ConnectionString()}",
            $"--Forecaster:DataDirectory={folder.Path}",
        ];

    public async ValueTask DisposeAsync()
    {
        await Database.DisposeAsync();
        await lease.DisposeAsync();
        await folder.DisposeAsync();
    }
}
