using Npgsql;
using ReservoirForecaster.Storage.Mapping;
using ReservoirForecaster.Storage.PrivateCluster;

namespace ReservoirForecaster.Tests.Storage;

[Collection(LongWaits.Collection)]
public sealed class PrivateClusterTests : IAsyncDisposable
{
    private readonly ScratchFolder _folder = new();

    private string DataDirectory => $"--Forecaster:DataDirectory={_folder.Path}";

    private bool IsRunning => File.Exists(Path.Combine(_folder.Path, "postgres", "data", "postmaster.pid"));

    public ValueTask DisposeAsync() => _folder.DisposeAsync();

    [Fact]
    public async Task A_second_command_shares_the_cluster_and_the_last_user_stops_it()
    {
        TestServer.SkipWithoutBinaries();
        await using var service = ChildProcess.Service([DataDirectory]);
        using var http = await service.ReadyAsync();

        var import = (
            await Command.RunAsync(
                ["import", "-", "--reservoir", "lake", "--unit", "cfs", DataDirectory],
                Samples.Periods()
            )
        ).Succeeded();
        await service.SaysAsync("1 published");

        Assert.Contains("psql -h", import.Error);
        Assert.Equal(0, await service.StopAsync());
        Assert.False(IsRunning);
        Assert.Contains("Jan 2020", (await Command.RunAsync(["status", DataDirectory])).Succeeded().Out);
    }

    [Fact]
    public async Task Status_never_creates_a_cluster()
    {
        Assert.Equal(1, (await Command.RunAsync(["status", DataDirectory])).ExitCode);
        Assert.Empty(Directory.EnumerateFileSystemEntries(_folder.Path));
    }

    [Fact]
    public async Task Requiring_a_server_forbids_the_private_cluster() =>
        (await Command.RunAsync(["migrate", DataDirectory, "--Forecaster:RequireDatabaseServer=true"])).Refused(
            "ConnectionStrings__Forecaster"
        );

    [Fact]
    public async Task A_path_too_long_for_a_socket_still_works()
    {
        TestServer.SkipWithoutBinaries();
        var directory = Path.Combine(_folder.Path, $"it's {new string('x', 100)}");

        var migration = (await Command.RunAsync(["migrate", $"--Forecaster:DataDirectory={directory}"])).Succeeded();

        Assert.Contains("psql -h /tmp/reservoir-forecaster-", migration.Error);
        Directory.Delete(
            ClusterAddress.LoadOrChoose(Path.Combine(directory, "postgres"), useSocket: true).SocketFolder ?? ""
        );
    }

    [Fact]
    public async Task Without_sockets_the_cluster_demands_its_password()
    {
        TestServer.SkipWithoutBinaries();
        await using var lease = await ClusterLease.AcquireAsync(
            _folder.Path,
            useSocket: false,
            TestContext.Current.CancellationToken
        );
        await using var right = new NpgsqlConnection(lease.Server.Address.ConnectionString());
        await using var wrong = new NpgsqlConnection(
            (lease.Server.Address with { Password = "guess" }).ConnectionString()
        );

        Assert.Equal(
            ["127.0.0.1"],
            await right.ReadAsync<string>("show listen_addresses", null, TestContext.Current.CancellationToken)
        );
        await Assert.ThrowsAsync<PostgresException>(() => wrong.OpenAsync(TestContext.Current.CancellationToken));
    }

    [Fact]
    public async Task The_demo_shows_a_track_record_and_a_current_forecast_and_ignores_a_real_database()
    {
        TestServer.SkipWithoutBinaries();
        string[] demo =
        [
            "run",
            "--demo",
            "--once",
            DataDirectory,
            "--ConnectionStrings:Forecaster=Host=127.0.0.1;Port=1",
        ];
        (await Command.RunAsync(demo, clock: TimeProvider.System)).Succeeded();

        await using var lease = await ClusterLease.AcquireAsync(
            Path.Combine(_folder.Path, "demo"),
            useSocket: true,
            TestContext.Current.CancellationToken
        );
        (await Command.RunAsync(demo, clock: TimeProvider.System)).Succeeded();
        await using var connection = new NpgsqlConnection(lease.Server.Address.ConnectionString());
        var rows = await connection.ReadAsync<(string Step, string State, int Scored, int Late, bool Labelled)>(
            "select step, state, scored, s.issued_late, "
                + "name like '%(synthetic)' from latest_forecasts join forecast_skill "
                + "s using (reservoir_id) order by step",
            null,
            TestContext.Current.CancellationToken
        );
        Assert.Equal([("dekad", "current", 108, 0, true), ("monthly", "current", 36, 0, true)], rows.Distinct());
    }

    [Fact]
    public async Task A_cluster_left_behind_by_a_killed_process_is_adopted_and_then_stopped()
    {
        TestServer.SkipWithoutBinaries();
        await using var killed = ChildProcess.Service([DataDirectory]);
        using var http = await killed.ReadyAsync();
        await killed.StopAsync("KILL");
        Assert.True(IsRunning);

        (await Command.RunAsync(["status", DataDirectory])).Succeeded();

        Assert.False(IsRunning);
    }

    [Fact]
    public async Task The_service_restarts_its_cluster_when_that_is_killed()
    {
        TestServer.SkipWithoutBinaries();
        await using var site = await Site.ReadyAsync([DataDirectory, "--Forecaster:InboxSettleSeconds=1"]);

        await ChildProcess.OutputOfAsync(
            "/bin/sh",
            "-c",
            $"kill -KILL {File.ReadLines(Path.Combine(_folder.Path, "postgres", "data", "postmaster.pid")).First()}"
        );
        await site.SaysAsync("Waiting for the database");
        _folder.Write(
            "inbox/lake/flows.csv",
            Samples.Periods().Replace("inflow", "inflow (cfs)", StringComparison.Ordinal)
        );

        await site.SaysAsync("1 published");
        Assert.Equal(0, await site.StopAsync());
    }
}
