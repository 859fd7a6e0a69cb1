using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Tests.Intake;

/// <summary>Pages, redirects, pauses and slow servers, against mocks on loopback.</summary>
[Collection(LongWaits.Collection)]
public sealed partial class PollingTests(TestServer server) : DatabaseTest(server)
{
    private const string Key = "--Forecaster:Sources:0:Headers:X-Key=s3cr3t";
    private const string Outcomes = "select outcome from ingests where source = 'url' order by id";

    [Theory]
    [InlineData("api.waterdata.usgs.gov")]
    [InlineData("data.usbr.gov")]
    [InlineData("cwms-data.usace.army.mil")]
    public async Task The_manuals_sources_take_every_page_of_their_services(string host)
    {
        await using var agency = await LoopbackServer.StartAsync(Agencies.AnswerAsync);
        var manual = await File.ReadAllTextAsync(Repository.PathOf("docs", "inputs.md"), Cancellation);
        var source = JsonElement
            .Parse(JsonBlock().Match(manual).Groups[1].Value)
            .GetProperty("Forecaster")
            .GetProperty("Sources")
            .EnumerateArray()
            .Single(source => $"{source.GetProperty("Url")}".Contains(host, StringComparison.Ordinal));
        var json =
            $$"""{"Forecaster": {"Sources": [{{source.GetRawText().Replace($"https://{host}", agency.Url)}}]} }""";
        var settings = new ConfigurationBuilder()
            .AddJsonStream(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(json)))
            .Build()
            .AsEnumerable();

        await RunOnceAsync([
            .. settings.Where(pair => pair.Value is not null).Select(pair => $"--{pair.Key}={pair.Value}"),
        ]);

        Assert.Equal("cfs", await ScalarAsync<string>("select unit from reservoirs"));
        Assert.Equal(Agencies.Days, await CountAsync("daily_readings where inflow = 100 + date - date '2019-12-01'"));
        Assert.Equal(["stored"], await QueryAsync<string>(Outcomes));
    }

    [Fact]
    public async Task Pages_of_csv_follow_the_link_header_and_are_one_file()
    {
        var lines = Samples.Periods().Split('\n')[1..^1];
        await using var agency = await LoopbackServer.StartAsync(context =>
        {
            var page = int.Parse(context.Request.Query["p"].FirstOrDefault() ?? "0", CultureInfo.InvariantCulture);
            context.Response.Headers.Link = page < 3 ? $"</?p=0>; rel=\"first\", </?p={page + 1}>; rel=\"next\"" : "";
            return context.Response.WriteAsync(
                string.Join('\n', lines.Skip(80 * page).Take(80).Prepend("date,inflow"))
            );
        });

        await RunOnceAsync(Source(agency.Url));

        Assert.Equal(240, await CountAsync("observations"));
    }

    [Theory]
    [InlineData("elsewhere", "another origin")]
    [InlineData("endless", "MaxPages")]
    [InlineData("broken", "404")]
    public async Task An_answer_whose_pages_cannot_all_be_had_stores_nothing(string fault, string reason)
    {
        var visitsElsewhere = 0;
        await using var elsewhere = await LoopbackServer.StartAsync(_ =>
        {
            visitsElsewhere++;
            return Task.CompletedTask;
        });
        await using var agency = await LoopbackServer.StartAsync(context =>
        {
            context.Response.StatusCode = fault == "broken" && context.Request.Path == "/more" ? 404 : 200;
            context.Response.Headers.Link = $"<{(fault == "elsewhere" ? elsewhere.Url : "")}/more>; rel=next";
            return context.Response.WriteAsync(Samples.Periods());
        });

        await RunAsync(["run", "--once", Key, .. Source(agency.Url)]);

        Assert.Contains(reason, await ScalarAsync<string>("select message from ingests where outcome = 'failed'"));
        Assert.Equal(0, await CountAsync("observations"));
        Assert.Equal(0, visitsElsewhere);
    }

    [Fact]
    public async Task Keys_follow_a_redirect_within_the_origin_and_never_beyond_it()
    {
        ConcurrentQueue<string> seen = [];
        await using var elsewhere = await LoopbackServer.StartAsync(context =>
        {
            seen.Enqueue(Secrets(context));
            return context.Response.WriteAsync(Samples.Periods());
        });
        await using var agency = await LoopbackServer.StartAsync(context =>
        {
            seen.Enqueue(Secrets(context));
            context.Response.Redirect(context.Request.Path == "/moved" ? elsewhere.Url : "/moved");
            return Task.CompletedTask;
        });

        await RunOnceAsync([Key, .. Source(agency.Url.Replace("//", "//a:b@"))]);

        Assert.Equal(["s3cr3t Basic YTpi", "s3cr3t Basic YTpi", " "], seen);
        Assert.Equal(240, await CountAsync("observations"));

        static string Secrets(HttpContext context) =>
            $"{context.Request.Headers["X-Key"]} {context.Request.Headers.Authorization}";
    }

    [Fact]
    public async Task A_server_that_asks_for_a_pause_is_left_alone_until_it_is_over()
    {
        var requests = 0;
        await using var agency = await LoopbackServer.StartAsync(context =>
        {
            context.Response.StatusCode = Interlocked.Increment(ref requests) == 1 ? 429 : 200;
            context.Response.Headers.RetryAfter = "7200";
            return context.Response.WriteAsync(Samples.Periods());
        });

        for (var hour = 0; hour < 3; hour++)
        {
            await RunAsync(["run", "--once", .. Source(agency.Url)]);
            Clock.Advance(TimeSpan.FromHours(1));
        }

        Assert.Equal(2, requests);
        Assert.Equal(["failed", "failed", "stored"], await QueryAsync<string>(Outcomes));
    }

    [Fact]
    public async Task No_content_is_no_news()
    {
        await using var agency = await LoopbackServer.StartAsync(context =>
        {
            context.Response.StatusCode = 204;
            return Task.CompletedTask;
        });

        await RunOnceAsync(Source(agency.Url));

        Assert.Equal(["not_modified"], await QueryAsync<string>(Outcomes));
    }

    [Fact]
    public async Task A_value_that_came_early_is_taken_once_its_period_is_over()
    {
        await using var agency = await LoopbackServer.StartAsync(context =>
        {
            var isKnown = context.Request.Headers.IfNoneMatch == "\"v1\"";
            context.Response.Headers.ETag = "\"v1\"";
            context.Response.StatusCode = isKnown ? 304 : 200;
            return isKnown ? Task.CompletedTask : context.Response.WriteAsync($"{Samples.Periods()}2020-01-01,90\n");
        });
        await RunOnceAsync(Source(agency.Url));

        Clock.Advance(TimeSpan.FromDays(31));
        await RunOnceAsync(Source(agency.Url));
        await RunOnceAsync(Source(agency.Url));

        Assert.Equal(241, await CountAsync("observations"));
        Assert.Equal(["stored", "stored", "not_modified"], await QueryAsync<string>(Outcomes));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Many_slow_sources_are_polled_at_once_and_never_hold_up_publishing(bool asService)
    {
        const int Sources = 12;
        var waiting = 0;
        var answered = new TaskCompletionSource();
        await using var first = await LoopbackServer.StartAsync(AnswerLateAsync);
        await using var second = await LoopbackServer.StartAsync(AnswerLateAsync);
        await using var third = await LoopbackServer.StartAsync(AnswerLateAsync);
        LoopbackServer[] agencies = [first, second, third];
        await Migrator.MigrateAsync(Database, Cancellation);
        string[] settings =
        [
            .. Connection,
            .. Enumerable.Range(0, Sources).SelectMany(number => Source(agencies[number % 3].Url, number)),
        ];
        await using var program = RunningProgram.Start(
            asService ? RunningProgram.ServiceArguments(settings) : ["run", "--once", .. settings]
        );
        await Eventually.TrueAsync(() => Task.FromResult(waiting >= Sources), "every source is waiting");

        await ImportFleetAsync(1);

        await UntilAsync("exists (select from forecasts)");
        Assert.Empty(await QueryAsync<string>(Outcomes));
        answered.SetResult();

        async Task AnswerLateAsync(HttpContext context)
        {
            Interlocked.Increment(ref waiting);
            await answered.Task.WaitAsync(context.RequestAborted);
            context.Response.StatusCode = 204;
        }
    }

    [Fact]
    public async Task Sources_of_one_server_take_turns_and_all_keep_the_pause_that_it_asks_of_one()
    {
        const int Quota = 7;
        var requests = 0;
        await using var agency = await LoopbackServer.StartAsync(async context =>
        {
            var isOverQuota = Interlocked.Increment(ref requests) > Quota;
            await Task.Delay(100, context.RequestAborted);
            context.Response.StatusCode = isOverQuota ? 429 : 204;
            context.Response.Headers.RetryAfter = "3600";
        });
        string[] sources = [.. Enumerable.Range(0, 20).SelectMany(number => Source(agency.Url, number))];

        await RunAsync(["run", "--once", .. sources]);
        var afterTheFirstRun = requests;
        await RunAsync(["run", "--once", .. sources]);

        // Four are polled at a time, so up to four learn of the pause from the server itself.
        Assert.InRange(afterTheFirstRun, Quota + 1, Quota + 4);
        Assert.Equal(afterTheFirstRun, requests);
        Assert.Equal(Quota, await CountAsync("ingests where outcome = 'not_modified'"));
    }

    private static string[] Source(string url, int number = 0) =>
        [
            $"--Forecaster:Sources:{number}:Url={url}",
            $"--Forecaster:Sources:{number}:Reservoir=lake{number}",
            $"--Forecaster:Sources:{number}:Unit=cfs",
            $"--Forecaster:Sources:{number}:Cron=* * * * * ?",
        ];

    [GeneratedRegex("```json\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex JsonBlock();
}
