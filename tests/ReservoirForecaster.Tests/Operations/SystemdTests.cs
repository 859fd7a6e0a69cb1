using System.Net.Sockets;
using System.Text;

namespace ReservoirForecaster.Tests.Operations;

/// <summary>The program under systemd's environment, with a socket of the test's own in its place.</summary>
[Collection(LongWaits.Collection)]
public sealed class SystemdTests(TestServer server) : DatabaseTest(server)
{
    [Fact]
    public async Task It_reports_ready_and_feeds_the_watchdog_only_while_its_work_moves()
    {
        var path = Path.Combine(Folder.Path, "notify");
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(path));
        await ImportFleetAsync(1);
        await using var gate = await Gate.CloseAsync(Database, "forecasts");
        await using var service = ChildProcess.Service(
            Connection,
            new() { ["NOTIFY_SOCKET"] = path, ["WATCHDOG_USEC"] = "3000000" }
        );
        await HearsAsync("READY=1");

        await service.SaysAsync("watchdog is not being fed");
        while (systemd.Available > 0)
        {
            await NoticeAsync();
        }

        await gate.OpenAsync();
        await HearsAsync("WATCHDOG=1");
        await service.SignalAsync("TERM");
        await HearsAsync("STOPPING=1");
        Assert.Equal(0, await service.ExitAsync());

        Task HearsAsync(string notice) => Eventually.TrueAsync(async () => await NoticeAsync() == notice, notice);

        async Task<string> NoticeAsync()
        {
            var buffer = new byte[100];
            var length = await systemd.ReceiveAsync(buffer, Cancellation).AsTask().WaitAsync(Eventually.Patience);
            return Encoding.UTF8.GetString(buffer, 0, length);
        }
    }

    [Fact]
    public async Task A_command_beside_the_unit_reaches_the_services_database()
    {
        Folder.Write("environment", $"# The unit's\nConnectionStrings__Forecaster=\"{ConnectionString}\"\n");
        var file = Folder.Write("flows.csv", Samples.Periods());

        await using var import = new ChildProcess(
            ["import", file, "--reservoir", "lake", "--unit", "cfs"],
            new() { ["CONFIGURATION_DIRECTORY"] = Folder.Path }
        );

        Assert.Equal(0, await import.ExitAsync());
        Assert.Equal(240, await CountAsync("observations"));
    }
}
