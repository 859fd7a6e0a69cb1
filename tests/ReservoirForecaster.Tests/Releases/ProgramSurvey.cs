using System.Text.Json;
using System.Text.RegularExpressions;

namespace ReservoirForecaster.Tests.Releases;

/// <summary>Lists the names that a build offers, by running it as a caller would. It works on any release.</summary>
/// <param name="program">A released build's path. Null for this build, whose commands then run in this process.</param>
/// <param name="connection">The settings of a database that holds a release's fixture.</param>
/// <param name="folder">For the files that its commands read.</param>
/// <param name="offers">What to ask for.</param>
internal sealed partial class ProgramSurvey(string? program, string[] connection, ScratchFolder folder, Offers offers)
{
    private const string ApiKey = "key";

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
        foreach (var command in offers.Commands)
        {
            var help = (await CommandAsync([command, "--help"])).Succeeded().Out;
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
            var refusal = await CommandAsync(["migrate", $"--{section}:Unknown=1", .. connection]);
            _found.Add(
                NameList.InAnyOrder($"settings of {section}", KnownSettings().Match(refusal.Error).Value.Split(", "))
            );
        }
    }

    private async Task SurveyOutputAsync()
    {
        var basin = new SnowBasin(years: 12, seed: 1);
        var files = new Dictionary<string, string>
        {
            ["FILE"] = folder.Write("flows.csv", Samples.Periods()),
            ["DAYS"] = folder.Write("days.csv", basin.DailyCsv(until: "2019-05-21")),
            ["SNOW"] = folder.Write("snow.csv", basin.PredictorCsv(until: "2019-05-21")),
            ["STORAGES"] = folder.Write("storages.csv", "date,storage\n2019-05-19,2000\n2019-05-20,2010\n"),
        };
        foreach (var invocation in offers.Invocations)
        {
            var arguments = Array.ConvertAll(invocation.Split(' '), word => files.GetValueOrDefault(word, word));
            _found.AddRange(NameList.OfJson(invocation, JsonElement.Parse(await ResultsOfAsync(arguments, "json"))));
            _found.Add(NameList.OfCsv(invocation, await ResultsOfAsync(arguments, "csv")));
        }
    }

    private async Task<string> ResultsOfAsync(string[] arguments, string format) =>
        (await CommandAsync([.. arguments, "--format", format, .. connection])).Out;

    private async Task<Command> CommandAsync(string[] arguments)
    {
        if (program is null)
        {
            return await Command.RunAsync(arguments, clock: TimeProvider.System);
        }

        await using var process = new ChildProcess(arguments, program: program);
        return new Command(await process.ExitAsync(), process.Results, process.Output);
    }

    private async Task SurveyServiceAsync()
    {
        var arguments = RunningProgram.ServiceArguments([.. connection, $"--Forecaster:ApiKey={ApiKey}"]);
        await using var service = program is null
            ? RunningProgram.Start(arguments)
            : new ChildProcess(arguments, program: program);
        using var http = await service.ReadyAsync();

        // Traces are refused until the first run has published what the release left by today's methods.
        await ScrapeWithAsync(http, "forecaster_job_duration");
        foreach (var route in offers.JsonRoutes)
        {
            _found.AddRange(
                NameList.OfJson($"GET {route}", JsonElement.Parse(await http.GetStringAsync(route, Cancellation)))
            );
        }

        foreach (var route in offers.CsvRoutes)
        {
            _found.Add(NameList.OfCsv($"GET {route}", await http.GetStringAsync(route, Cancellation)));
        }

        foreach (var route in offers.OtherRoutes)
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

    private static async Task<string> ScrapeWithAsync(HttpClient http, string text)
    {
        var scrape = "";
        await Eventually.TrueAsync(
            async () =>
            {
                scrape = await http.GetStringAsync("/metrics", Cancellation);
                return scrape.Contains(text, StringComparison.Ordinal);
            },
            $"the metrics have {text}"
        );
        return scrape;
    }

    private async Task SurveyMetricsAsync(HttpClient http)
    {
        var scrape = await ScrapeWithAsync(http, "source=\"http\"");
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
