using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ReservoirForecaster.Tests.Operations;

[Collection(LongWaits.Collection)]
public sealed partial class MonitoringTests(TestServer server) : DatabaseTest(server)
{
    private const string Reservoir = "synthetic-snowmelt";

    [Fact]
    public async Task The_alert_rules_pass_their_tests_and_every_rule_has_one()
    {
        var tests = Repository.PathOf("ops", "prometheus", "alerts.test.yml");

        Assert.Contains("SUCCESS", await ChildProcess.OutputOfAsync(Tool.Find("promtool"), "test", "rules", tests));
        Assert.Contains(
            "SUCCESS",
            await ChildProcess.OutputOfAsync(
                Tool.Find("promtool"),
                "check",
                "config",
                Repository.PathOf("ops", "prometheus", "prometheus.yml")
            )
        );
        Assert.Equal(
            Names(AlertName(), Repository.PathOf("ops", "prometheus", "alerts.yml")),
            Names(AlertName(), tests)
        );
    }

    [Fact]
    public async Task Every_dashboard_query_and_alerted_metric_has_data_on_the_demo()
    {
        await UseDemoAsync();
        (
            await Command.RunAsync(
                ["import", "-", "--reservoir", "pond", "--unit", "cfs", .. Connection],
                Samples.Periods(),
                TimeProvider.System
            )
        ).Succeeded();
        await using var mail = new MailHost(Folder).Start();
        await using var site = await Site.ReadyAsync([
            .. Connection,
            .. mail.Settings,
            "--Forecaster:Bulletins:0:To=chief@example.org",
        ]);
        var http = site.Http;
        var scrape = Folder.Write(
            "prometheus.yml",
            "scrape_configs: "
                + $"[{{ job_name: demo, scrape_interval: 1s, static_configs: [{{ targets: ['{http.BaseAddress?.Authority}'] }}] }}]"
        );
        var address = $"127.0.0.1:{Ports.Free()}";
        await using var prometheus = new ChildProcess(
            [
                $"--config.file={scrape}",
                $"--storage.tsdb.path={Folder.Path}/metrics",
                $"--web.listen-address={address}",
            ],
            program: Tool.Find("prometheus")
        );
        await prometheus.SaysAsync("Server is ready");

        var dashboard = JsonElement.Parse(
            await File.ReadAllTextAsync(
                Repository.PathOf("ops", "grafana", "dashboards", "forecaster.json"),
                Cancellation
            )
        );
        var targets = dashboard
            .GetProperty("panels")
            .EnumerateArray()
            .SelectMany(panel => panel.GetProperty("targets").EnumerateArray())
            .ToLookup(target => target.TryGetProperty("expr", out _));
        foreach (
            var sql in targets[false]
                .Select(target => $"{target.GetProperty("rawSql")}")
                .Append($"{dashboard.GetProperty("templating").GetProperty("list")[0].GetProperty("query")}")
        )
        {
            Assert.True(
                await CountAsync(
                    $"({sql.Replace("${reservoir:sqlstring}", $"'{Reservoir}'", StringComparison.Ordinal)}) panel"
                ) > 0,
                sql
            );
        }

        var panels = targets[true]
            .Select(target =>
                $"{target.GetProperty("expr")}".Replace("$reservoir", Reservoir, StringComparison.Ordinal)
            );
        foreach (var query in panels.Concat(Names(MetricName(), Repository.PathOf("ops", "prometheus", "alerts.yml"))))
        {
            await Eventually.TrueAsync(
                async () =>
                    (
                        await http.GetFromJsonAsync<JsonElement>(
                            $"http://{address}/api/v1/query?query={Uri.EscapeDataString(query)}",
                            Cancellation
                        )
                    )
                        .GetProperty("data")
                        .GetProperty("result")
                        .GetArrayLength() > 0,
                query
            );
        }
    }

    private static string[] Names(Regex pattern, string path) =>
        [.. pattern.Matches(File.ReadAllText(path)).Select(match => match.Value).Distinct().Order()];

    [GeneratedRegex("Forecaster[A-Z][A-Za-z]+")]
    private static partial Regex AlertName();

    [GeneratedRegex("forecaster_[a-z0-9_]+")]
    private static partial Regex MetricName();
}
