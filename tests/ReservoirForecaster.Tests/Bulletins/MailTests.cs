using System.Net;
using System.Net.Sockets;
using MimeKit;
using ReservoirForecaster.Configuration;

namespace ReservoirForecaster.Tests.Bulletins;

/// <summary>Bulletins by mail. The clock stands on a Sunday, and the default schedule is Monday at 06:00.</summary>
public sealed class MailTests(TestServer server) : DatabaseTest(server)
{
    private const string First = "chief@example.org";
    private const string Second = "duty@example.org";

    private static readonly string[] Weekly = [$"--Forecaster:Bulletins:0:To={First}, {Second}"];

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await PublishLakeAsync();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task It_goes_once_when_it_is_due_as_a_page_as_text_and_with_the_workbook(bool isTlsFromTheStart)
    {
        await using var host = new MailHost(Folder, isTlsFromTheStart).Start();
        await RunOnceAsync([.. host.Settings, .. Weekly]);
        Assert.Empty(host.Received);

        Clock.Advance(TimeSpan.FromHours(18));
        await RunOnceAsync([.. host.Settings, .. Weekly]);
        await RunOnceAsync([.. host.Settings, .. Weekly]);

        var (recipients, mail) = Assert.Single(host.Received);
        Assert.Equal([First, Second], recipients);
        Assert.Equal("Inflow bulletin: all reservoirs, 6 Jan 2020", mail.Subject);
        Assert.Matches(@"- lake.*: period Jan 2020; expected \d", mail.TextBody);
        Assert.Contains("<td align=\"right\">Jan 2020</td>", mail.HtmlBody);
        Assert.DoesNotMatch("<script|<link|src=", mail.HtmlBody);
        Assert.Equal("bulletin-all-2020-01-06.xlsx", Assert.IsType<MimePart>(Assert.Single(mail.Attachments)).FileName);
    }

    [Fact]
    public async Task The_next_one_says_what_has_changed_since()
    {
        await using var host = new MailHost(Folder).Start();
        (await RunAsync(["bulletin", "--send", "all", .. host.Settings, .. Weekly])).Succeeded();
        Clock.Advance(TimeSpan.FromDays(1));
        (
            await RunAsync(
                "adjust",
                "--reservoir",
                "lake",
                "--period",
                "2020-01-15",
                "--mean",
                "900",
                "--reason",
                "Storm"
            )
        ).Succeeded();
        await RunOnceAsync();

        (await RunAsync(["bulletin", "--send", "all", .. host.Settings, .. Weekly])).Succeeded();

        Assert.Matches(
            @"What changed since the bulletin of 5 Jan 2020\s+- lake: the expected inflow of Jan 2020 rose from [\d.]+ to 900\s",
            host.Received[1].Message.TextBody
        );
    }

    [Fact]
    public async Task An_address_that_is_refused_is_tried_again_alone()
    {
        await using var host = new MailHost(Folder) { Unknown = Second }.Start();
        await RunOnceAsync([.. host.Settings, .. Weekly]);
        Clock.Advance(TimeSpan.FromDays(1));

        Assert.Equal(1, (await RunAsync(["run", "--once", .. host.Settings, .. Weekly])).ExitCode);
        Assert.Contains(
            $"refused {Second}",
            await ScalarAsync<string>("select error from bulletins where attempts > 0")
        );
        host.Unknown = null;
        Clock.Advance(TimeSpan.FromMinutes(1));
        await RunOnceAsync([.. host.Settings, .. Weekly]);

        Assert.Equal(
            [
                [First],
                [Second],
            ],
            host.Received.Select(mail => mail.Recipients)
        );
        Assert.Equal(host.Received[0].Message.MessageId, host.Received[1].Message.MessageId);
    }

    [Theory]
    [InlineData("--Forecaster:Smtp:Password=wrong-sesame", "refused the login")]
    [InlineData("--Forecaster:Smtp:CaFile=", "gave no TLS that can be trusted")]
    public async Task A_server_that_cannot_be_used_is_explained(string setting, string explanation)
    {
        await using var host = new MailHost(Folder).Start();

        var sent = await RunAsync(["bulletin", "--send", "all", .. host.Settings, .. Weekly, setting]);

        Assert.Equal(1, sent.ExitCode);
        Assert.Contains(explanation, sent.Error);
        Assert.DoesNotContain("sesame", sent.Error);
        Assert.Empty(host.Received);
    }

    [Fact]
    public async Task A_basins_name_adds_no_header()
    {
        const string Basin = "Río <a>, Bcc: spy@example.org";
        await ExecuteAsync($"update reservoirs set basin = '{Basin}'");
        await using var host = new MailHost(Folder).Start();

        (
            await RunAsync([
                "bulletin",
                "--send",
                Basin,
                .. host.Settings,
                .. Weekly,
                $"--Forecaster:Bulletins:0:Basin={Basin}",
            ])
        ).Succeeded();

        var (recipients, mail) = Assert.Single(host.Received);
        Assert.Equal($"Inflow bulletin: {Basin}, 5 Jan 2020", mail.Subject);
        Assert.Equal([First, Second], recipients);
    }

    [Fact]
    public async Task While_the_server_is_down_it_is_late_and_then_two_nodes_and_a_restart_send_it_once()
    {
        await using var host = new MailHost(Folder);
        string[] settings = [.. Connection, .. host.Settings, .. Weekly];
        await RunOnceAsync(settings);
        await using var first = await Site.ReadyAsync([.. settings, "--Logging:LogLevel:ReservoirForecaster=Trace"]);
        await using var second = await Site.ReadyAsync(settings);
        await UntilAsync("exists (select from bulletins where error like '%cannot be reached%')");
        Assert.Matches(
            "forecaster_bulletin_late_seconds{.*bulletin=\"all\".*} [1-9]",
            await first.Http.GetStringAsync("/metrics", Cancellation)
        );

        host.Start();
        await UntilAsync("exists (select from bulletins where sent_at is not null)");
        Assert.Equal(0, await first.StopAsync());
        (await Command.RunAsync(["run", "--once", .. settings], clock: TimeProvider.System)).Succeeded();

        Assert.Single(host.Received);
        Assert.DoesNotContain(MailHost.Password, first.Output);
    }

    [Fact]
    public async Task A_server_that_never_answers_holds_up_no_forecast()
    {
        await using var host = new MailHost(Folder);
        using var silent = new TcpListener(IPAddress.Loopback, host.Port);
        silent.Start();
        string[] settings = [.. Connection, .. host.Settings, .. Weekly, "--Forecaster:Smtp:TimeoutSeconds=3600"];
        await RunOnceAsync(settings);
        await using var site = await Site.ReadyAsync(settings);
        using var waiting = await silent.AcceptTcpClientAsync(Cancellation);

        await ExecuteAsync(
            "insert into observations (reservoir_id, period_start, inflow) values ('lake', '2020-01-01', 60)"
        );

        await UntilAsync("exists (select from forecasts where period_start = '2020-02-01')");
        Assert.Equal(1, await CountAsync("bulletins where attempts = 1 and error is null and sent_at is null"));
        waiting.Close();
    }

    [Fact]
    public async Task An_unknown_basin_a_bad_address_and_a_bad_schedule_are_refused_together()
    {
        var refusal = await RunAsync(
            "run",
            "--Forecaster:Bulletins:0:Basin=creek",
            "--Forecaster:Bulletins:0:To=chief.example.org",
            "--Forecaster:Bulletins:0:Cron=Mondays"
        );

        refusal.Refused(
            "Bulletins:0:Basin: There is no basin 'creek'",
            "Bulletins:0:To",
            "'chief.example.org'",
            "Bulletins:0:Cron",
            "Smtp:Host"
        );
    }

    // Denver's clocks went from 02:00 to 03:00 on 8 March 2020, and from 02:00 to 01:00 on 1 November.
    [Theory]
    [InlineData("0 0 6 * * ?", "2020-03-07T12:59:00Z", "2020-03-07T13:00:00Z")]
    [InlineData("0 0 6 * * ?", "2020-03-07T13:00:00Z", "2020-03-08T12:00:00Z")]
    [InlineData("0 30 2 * * ?", "2020-03-08T00:00:00Z", "2020-03-08T09:30:00Z")]
    [InlineData("0 30 1 * * ?", "2020-11-01T07:30:00Z", "2020-11-02T08:30:00Z")]
    public void A_schedule_follows_its_zones_clocks_and_comes_once_a_day(
        string cron,
        DateTimeOffset now,
        DateTimeOffset next
    )
    {
        var settings = Settings.Read(
            SettingsSources.Build([
                .. Weekly,
                $"--Forecaster:Bulletins:0:Cron={cron}",
                "--Forecaster:Bulletins:0:TimeZone=America/Denver",
                "--Forecaster:Smtp:Host=127.0.0.1",
                $"--Forecaster:Smtp:From={First}",
            ])
        );

        Assert.Equal(next, settings.Bulletins[0].NextAfter(now));
    }
}
