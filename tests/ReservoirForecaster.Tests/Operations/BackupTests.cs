using ReservoirForecaster.Storage;
using ReservoirForecaster.Storage.PrivateCluster;

namespace ReservoirForecaster.Tests.Operations;

public sealed class BackupTests
{
    [Fact]
    public async Task A_dump_restores_whole_into_another_database_and_the_service_carries_on()
    {
        TestServer.SkipWithoutBinaries();
        var binaries = PostgresBinaries.Find() ?? throw new InvalidOperationException();
        var cancellation = TestContext.Current.CancellationToken;
        await using var folder = new ScratchFolder();
        await using var lease = await ClusterLease.AcquireAsync(folder.Path, useSocket: true, cancellation);
        var address = lease.Server.Address;
        var dump = Path.Combine(folder.Path, "forecaster.dump");
        var data = $"--Forecaster:DataDirectory={folder.Path}";
        (
            await Command.RunAsync(["import", "-", "--reservoir", "lake", "--unit", "cfs", data], Samples.Periods())
        ).Succeeded();
        await using (var original = await Site.StartAsync([data]))
        {
            await original.SaysAsync("1 published");
        }

        string[] login = ["-h", address.SocketFolder ?? "", "-U", ClusterAddress.User];
        await ChildProcess.OutputOfAsync(
            binaries.PathOf("pg_dump"),
            [.. login, "--format=custom", "--no-privileges", $"--file={dump}", ClusterAddress.Database]
        );
        await ChildProcess.OutputOfAsync(binaries.PathOf("createdb"), [.. login, "restored"]);
        await ChildProcess.OutputOfAsync(
            binaries.PathOf("pg_restore"),
            [.. login, "--no-owner", "--single-transaction", "--dbname=restored", dump]
        );

        var restored = $"--ConnectionStrings:Forecaster={address.ConnectionString("restored")}";
        Assert.Equal(
            (await Command.RunAsync(["status", "--format", "csv", data])).Out,
            (await Command.RunAsync(["status", "--format", "csv", restored])).Succeeded().Out
        );
        await using var database = new Database(address.ConnectionString("restored"));
        await database.ExecuteAsync("insert into observations values ('lake', '2020-01-01', 90)", null, cancellation);
        await using var site = await Site.StartAsync([restored, data]);
        await site.SaysAsync("1 scored, 0 fitted, 1 published");
    }
}
