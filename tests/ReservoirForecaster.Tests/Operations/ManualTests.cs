using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;
using ReservoirForecaster.Cli;
using ReservoirForecaster.Configuration;
using ReservoirForecaster.Tests.Intake;
using ReservoirForecaster.Tests.Reader;

namespace ReservoirForecaster.Tests.Operations;

/// <summary>
/// The manual's examples run, and its reference pages leave nothing out. Blocks marked <c>shell</c> change the machine,
/// and are not run.
/// </summary>
[Collection(LongWaits.Collection)]
public sealed partial class ManualTests(TestServer server) : DatabaseTest(server)
{
    [Theory]
    [InlineData("commands.md")]
    [InlineData("settings.md")]
    [InlineData("workbench.md")]
    public async Task A_pages_examples_run_in_order(string page) => await RunExamplesAsync(page);

    [Fact]
    public async Task The_examples_of_the_bulletin_run_and_end_with_a_workbook()
    {
        await PublishLakeAsync();
        await RunExamplesAsync("bulletin.md");

        Assert.True(File.Exists(Path.Combine(Folder.Path, "bulletin.xlsx")));
    }

    [Fact]
    public async Task The_examples_of_snow_and_rain_run_and_end_with_drivers()
    {
        var basin = new SnowBasin(years: 25, seed: 1);
        Folder.Write("snow.csv", basin.PredictorCsv());

        await RunExamplesAsync("snow-and-rain.md", inflow: basin.InflowCsv());

        Assert.NotEqual(0, await CountAsync("forecast_drivers"));
    }

    [Fact]
    public async Task The_examples_of_storage_run_and_end_with_an_outlook_as_long_as_their_plan()
    {
        await PublishLakeAsync();
        await RunExamplesAsync("storage.md");

        Assert.Equal(3, await CountAsync("storage_outlooks"));
    }

    [Fact]
    public async Task The_examples_of_forecasts_run_and_end_with_both_sources_in_use()
    {
        var basin = new SnowBasin(years: 12, seed: 1);
        Folder.Write("observed.csv", basin.PredictorCsv());

        await RunExamplesAsync("forecasts.md", inflow: basin.InflowCsv());

        Assert.EndsWith("+weather+agency", await ScalarAsync<string>("select model from latest_forecasts"));
    }

    [Fact]
    public async Task The_examples_of_basins_run_and_end_with_a_years_totals()
    {
        Folder.Write(
            "river.csv",
            Samples
                .Fleet(2)
                .Replace("r0,", "upper,", StringComparison.Ordinal)
                .Replace("r1,", "lower,", StringComparison.Ordinal)
        );

        await RunExamplesAsync("basins.md");

        Assert.Equal(12, await CountAsync("basin_outlooks"));
    }

    [Fact]
    public async Task The_walk_through_ends_with_a_season_and_a_storage_outlook()
    {
        var days = new SnowBasin(years: 20, seed: 1).Days;
        Folder.Write("snow.csv", Agencies.CdecCsv(days, "CAP,D,3,SNOW WC", day => day.Snow / 25, "INCHES"));
        Folder.Write("storage.csv", Agencies.CdecCsv(days, "FOL,D,15,STORAGE", day => 500_000 + 20 * day.Flow, "AF"));

        await RunExamplesAsync(
            "walk-through.md",
            inflow: Agencies.CdecCsv(days, "FOL,D,76,INFLOW", day => day.Flow, "CFS")
        );

        Assert.Equal(1, await CountAsync("latest_prospects where season_mean > 0 and chance_spill is not null"));
        Assert.NotEqual(0, await CountAsync("forecast_drivers where kind = 'snow'"));
    }

    [Fact]
    public async Task The_examples_of_tables_run_and_every_table_is_listed()
    {
        await PublishLakeAsync();

        await RunExamplesAsync("tables.md");

        Assert.All(
            await QueryAsync<string>(
                "select relname::text from pg_class where relnamespace = 'public'::regnamespace "
                    + "and obj_description(oid) not like 'Internal.%'"
            ),
            table => Assert.Contains($"`{table}`", Manual.Page("tables.md"))
        );
    }

    [Fact]
    public async Task The_examples_of_routes_run_and_every_metric_and_alert_is_listed()
    {
        Tool.Find("curl");
        await PublishLakeAsync();
        await using var site = await Site.ReadyAsync([.. Connection, "--Forecaster:ApiKey=key"]);

        await RunExamplesAsync("routes.md", site.Http.BaseAddress?.Authority);
        await UntilAsync("select scored = 1 from forecast_skill");

        var names = MetricOrAlert()
            .Matches(
                await site.Http.GetStringAsync("/metrics", Cancellation)
                    + await File.ReadAllTextAsync(Repository.PathOf("ops", "prometheus", "alerts.yml"), Cancellation)
            );
        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.Contains($"`{name.Value}`", Manual.Page("operations.md")));
    }

    [Fact]
    public void Each_layout_shown_reads_as_the_page_says()
    {
        var layouts = Manual.Blocks("inputs.md").Where(block => block.Language == "text").ToList();

        Assert.Equal(7, layouts.Count);
        Assert.All(layouts, layout => Assert.Contains("1979-06-01=310.5", Read.Text(layout.Text).Readings()));
    }

    [Theory]
    [InlineData("inputs.md")]
    [InlineData("snow-and-rain.md")]
    [InlineData("forecasts.md")]
    [InlineData("settings.md")]
    [InlineData("walk-through.md")]
    public void Each_settings_file_shown_is_valid(string page)
    {
        var json = Assert.Single(Manual.Blocks(page), block => block.Language == "json").Text;

        var settings = Settings.Read(
            new ConfigurationBuilder().AddJsonStream(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(json))).Build()
        );

        Assert.True(settings.Sources.Count + settings.Rules.CandidateNames.Count > 0 || settings.Weather is not null);
    }

    [Fact]
    public void Every_command_option_and_setting_is_listed()
    {
        var settings = new ConfigurationBuilder()
            .AddJsonFile(Repository.PathOf("appsettings.json"))
            .Build()
            .GetSection("Forecaster")
            .GetChildren();

        Assert.All(
            CommandLine
                .Root()
                .Subcommands.SelectMany(command =>
                    command.Options.Select(option => $"`{option.Name}").Append($"reservoir-forecaster {command.Name}")
                ),
            name => Assert.Contains(name, Manual.Page("commands.md"))
        );
        Assert.All(settings, setting => Assert.Contains($"| `{setting.Key}", Manual.Page("settings.md")));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links =
            from page in Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md"))
            from link in Link().Matches(File.ReadAllText(page))
            let file = link.Groups["file"].Value
            select (
                Path: file is "" ? page : Path.GetFullPath(Path.Combine(page, "..", file)),
                Anchor: link.Groups["anchor"].Value
            );

        Assert.All(links, link => Assert.True(Path.Exists(link.Path), link.Path));
        Assert.All(links.Where(link => link.Anchor is not ""), link =>
            Assert.Contains(link.Anchor, AnchorsOf(link.Path))
        );
    }

    private static IEnumerable<string> AnchorsOf(string page) =>
        from line in File.ReadLines(page)
        where line.StartsWith('#')
        let words = string.Concat(line.Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-'))
        select words.Trim().Replace(' ', '-').ToLowerInvariant();

    private async Task RunExamplesAsync(string page, string? serviceAddress = null, string? inflow = null)
    {
        Folder.Write("inflow.csv", inflow ?? Samples.Periods());
        File.CreateSymbolicLink(Path.Combine(Folder.Path, "reservoir-forecaster"), ChildProcess.Program);
        var environment = new Dictionary<string, string>
        {
            ["PATH"] = $"{Folder.Path}:{Environment.GetEnvironmentVariable("PATH")}",
            ["ConnectionStrings__Forecaster"] = ConnectionString,
            ["Forecaster__DataDirectory"] = Folder.Path,
            ["API_KEY"] = "key",
            ["no_proxy"] = "127.0.0.1",
        };

        var examples = Manual.Blocks(page).Where(block => block.Language is "sh" or "sql").ToList();
        Assert.NotEmpty(examples);
        foreach (var (language, text) in examples)
        {
            if (language == "sql")
            {
                await ExecuteAsync(text);
                continue;
            }

            await using var shell = new ChildProcess(
                [
                    "-ec",
                    $"cd '{Folder.Path}'\n{text.Replace("127.0.0.1:5080", serviceAddress, StringComparison.Ordinal)}",
                ],
                environment,
                "/bin/sh"
            );
            Assert.True(await shell.ExitAsync() == 0, $"{text}\n{shell.Output}");
        }
    }

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(#(?<anchor>[\w-]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex("(?<=# TYPE )forecaster_[a-z0-9_]+|(?<=alert: )[A-Za-z]+")]
    private static partial Regex MetricOrAlert();
}
