using System.Text.Json;
using System.Text.RegularExpressions;

namespace ReservoirForecaster.Tests.Releases;

/// <summary>Lists the names that a build offers, by running it as a caller would. It works on any release.</summary>
/// <param name="program">The build's path.</param>
/// <param name="connection">The settings of a database that holds a release's fixture.</param>
/// <param name="inflowFile">Twenty years of months.</param>
internal sealed partial class ProgramSurvey(string program, string[] connection, string inflowFile)
{
    private const string ApiKey = "key";

    private static readonly string[] Commands =
    [
        "run",
        "import",
        "status",
        "migrate",
        "inspect",
        "forecast",
        "backtest",
        "analyze",
        "fit",
        "simulate",
    ];

    private static readonly string[] Invocations =
    [
        "import FILE --reservoir lake --unit cfs --dry-run",
        "status",
        "inspect FILE",
        "forecast FILE",
        "forecast FILE --horizon 2",
        "forecast absent.csv",
        "backtest FILE --from 2019",
        "analyze FILE --series raw",
        "fit FILE --order 1,0,1",
        "simulate FILE --years 2",
    ];

    private static readonly string[] JsonRoutes =
    [
        "/api/reservoirs",
        "/api/reservoirs/arima/forecasts?include_superseded=true",
    ];

    private static readonly string[] Downloads = ["forecasts", "outlook", "volumes", "observations"];

    private static readonly string[] OtherRoutes =
    [
        "/",
        "/?q=arima&page=1",
        "/reservoirs/arima",
        "/assets/site.css",
        "/health/live",
        "/health/ready",
        "/openapi/v1.json",
    ];

    private readonly List<NameList> _found = [];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async Task<List<NameList>> RunAsync()
    {
        await SurveyServiceAsync();
        await SurveyOptionsAsync();
        await SurveySettingsAsync();
        await SurveyOutputAsync();
        return _found;
    }

    private async Task SurveyOptionsAsync()
    {
        foreach (var command in Commands)
        {
            var help = await ChildProcess.OutputOfAsync(program, command, "--help");
            _found.Add(
                NameList.InAnyOrder($"options of {command}", OptionName().Matches(help).Select(match => match.Value))
            );
        }
    }

    // An unknown key is refused with a list of the known ones.
    private async Task SurveySettingsAsync()
    {
        foreach (var section in new[] { "Forecaster", "Forecaster:Schedules", "Forecaster:Sources:0" })
        {
            await using var process = new ChildProcess(
                ["migrate", $"--{section}:Unknown=1", .. connection],
                program: program
            );
            await process.ExitAsync();
            _found.Add(
                NameList.InAnyOrder($"settings of {section}", KnownSettings().Match(process.Output).Value.Split(", "))
            );
        }
    }

    private async Task SurveyOutputAsync()
    {
        foreach (var invocation in Invocations)
        {
            _found.AddRange(NameList.OfJson(invocation, JsonElement.Parse(await ResultsOfAsync(invocation, "json"))));
            _found.Add(NameList.OfCsv(invocation, await ResultsOfAsync(invocation, "csv")));
        }
    }

    private async Task<string> ResultsOfAsync(string invocation, string format)
    {
        var arguments = invocation.Split(' ').Select(word => word == "FILE" ? inflowFile : word);
        await using var process = new ChildProcess([.. arguments, "--format", format, .. connection], program: program);
        await process.ExitAsync();
        return process.Results;
    }

    private async Task SurveyServiceAsync()
    {
        await using var service = ChildProcess.Service(
            [.. connection, $"--Forecaster:ApiKey={ApiKey}"],
            program: program
        );
        using var http = await service.ReadyAsync();
        foreach (var route in JsonRoutes)
        {
            _found.AddRange(
                NameList.OfJson($"GET {route}", JsonElement.Parse(await http.GetStringAsync(route, Cancellation)))
            );
        }

        foreach (var route in Downloads.Select(name => $"/reservoirs/arima/{name}.csv"))
        {
            _found.Add(NameList.OfCsv($"GET {route}", await http.GetStringAsync(route, Cancellation)));
        }

        foreach (var route in OtherRoutes)
        {
            using var response = await http.GetAsync(route, Cancellation);
            _found.Add(
                NameList.InOrder(
                    $"answer of GET {route}",
                    [$"{response.StatusCode}", $"{response.Content.Headers.ContentType?.MediaType}"]
                )
            );
        }

        await SurveyPostAsync(http);
        await SurveyMetricsAsync(http);
    }

    private async Task SurveyPostAsync(HttpClient http)
    {
        const string Route = "/api/reservoirs/short/observations";
        http.DefaultRequestHeaders.Authorization = new("Bearer", ApiKey);
        using var body = new StringContent("month,inflow\n2019-10,40\n");
        using var response = await http.PostAsync(Route, body, Cancellation);
        var answer = await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync(Cancellation);
        _found.AddRange(NameList.OfJson($"POST {Route}", JsonElement.Parse(answer)));
    }

    private async Task SurveyMetricsAsync(HttpClient http)
    {
        var scrape = "";
        await Eventually.TrueAsync(
            async () =>
            {
                scrape = await http.GetStringAsync("/metrics", Cancellation);
                return scrape.Contains("forecaster_job_duration", StringComparison.Ordinal)
                    && scrape.Contains("source=\"http\"", StringComparison.Ordinal);
            },
            "a job and an ingest are in the metrics"
        );

        var samples = MetricSample()
            .Matches(scrape)
            .Select(sample => $"{sample.Groups["name"]}{{{string.Join(',', sample.Groups["label"].Captures)}}}");
        _found.Add(NameList.InAnyOrder("metrics", samples));
    }

    [GeneratedRegex("(?<=^ +(-., )*)--[a-z-]+", RegexOptions.Multiline)]
    private static partial Regex OptionName();

    [GeneratedRegex(@"(?<=The settings here are )[^.]+")]
    private static partial Regex KnownSettings();

    [GeneratedRegex("""^(?<name>forecaster_\w+)(\{((?<label>\w+)="[^"]*",?)*\})? """, RegexOptions.Multiline)]
    private static partial Regex MetricSample();
}
