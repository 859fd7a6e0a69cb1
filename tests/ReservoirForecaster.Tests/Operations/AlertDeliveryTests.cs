using System.Text.RegularExpressions;

namespace ReservoirForecaster.Tests.Operations;

/// <summary>The shipped rules and receiver, in the real Prometheus and Alertmanager. Only the addresses and the waits differ.</summary>
[Collection(LongWaits.Collection)]
public sealed partial class AlertDeliveryTests(TestServer server) : DatabaseTest(server)
{
    [Fact]
    public async Task A_risk_of_spill_reaches_a_mailbox()
    {
        (await ImportAsync(Samples.Periods(), "--unit", "m3/s", "--capacity", "100")).Succeeded();
        (await ImportAsync("date,storage (MCM)\n2019-12-31,99\n", "--holds", "storage")).Succeeded();
        (await ImportAsync("month,demand (m3/s)\n1,0\n", "--holds", "rules")).Succeeded();
        await using var mail = new MailHost(Folder).Start();
        await using var site = await Site.ReadyAsync(Connection);
        var receiver = $"127.0.0.1:{Ports.Free()}";
        await using var alertmanager = StartAlertmanager(receiver, mail);
        await using var prometheus = StartPrometheus($"{site.Http.BaseAddress?.Authority}", receiver);

        await Eventually.TrueAsync(() => Task.FromResult(mail.Received.Any(IsOfSpill)), "the alert has been mailed");

        var (recipients, alert) = mail.Received.First(IsOfSpill);
        Assert.Equal(["operators@example.invalid"], recipients);
        Assert.Equal("lake may spill: the chance is 100% within three months.", alert.Subject);
        Assert.Contains("What to do: Open its page, and try a larger release", alert.TextBody);
    }

    private static bool IsOfSpill(ReceivedMail mail) =>
        $"{mail.Message.Subject}".Contains("spill", StringComparison.Ordinal);

    private static string Shipped(string folder, string file) =>
        Wait().Replace(File.ReadAllText(Repository.PathOf("ops", folder, file)), "1s");

    private ChildProcess StartAlertmanager(string address, MailHost mail)
    {
        Folder.Write("password", $"{MailHost.Password}\n");
        var filledIn = Shipped("alertmanager", "alertmanager.yml")
            .Replace("smtp.example.invalid:587", $"127.0.0.1:{mail.Port}", StringComparison.Ordinal)
            .Replace("username: forecaster@example.invalid", $"username: {MailHost.User}", StringComparison.Ordinal)
            .Replace("/etc/alertmanager", Folder.Path, StringComparison.Ordinal);
        return new ChildProcess(
            [
                $"--config.file={Folder.Write("alertmanager.yml", filledIn)}",
                $"--storage.path={Folder.Path}/alerts",
                $"--web.listen-address={address}",
                "--cluster.listen-address=",
            ],
            new() { ["SSL_CERT_FILE"] = mail.CaFile },
            Tool.Find("prometheus-alertmanager", "alertmanager")
        );
    }

    private ChildProcess StartPrometheus(string service, string alertmanager)
    {
        Folder.Write("alerts.yml", Shipped("prometheus", "alerts.yml"));
        var configuration = Shipped("prometheus", "prometheus.yml")
            .Replace("forecaster:5080", service, StringComparison.Ordinal)
            .Replace("alertmanager:9093", alertmanager, StringComparison.Ordinal);
        return new ChildProcess(
            [
                $"--config.file={Folder.Write("prometheus.yml", configuration)}",
                $"--storage.tsdb.path={Folder.Path}/metrics",
                $"--web.listen-address=127.0.0.1:{Ports.Free()}",
                "--rules.alert.resend-delay=1s",
            ],
            program: Tool.Find("prometheus")
        );
    }

    [GeneratedRegex(@"(?<=(scrape_interval|scrape_timeout|evaluation_interval|group_wait|\bfor): )\w+")]
    private static partial Regex Wait();
}
