using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using ReservoirForecaster.Forecasting.Calendar;
using static Microsoft.Playwright.Assertions;

namespace ReservoirForecaster.Tests.Pages;

[Collection(LongWaits.Collection)]
public sealed class PageTests(TestServer server, Chromium chromium) : DatabaseTest(server), IClassFixture<Chromium>
{
    private const string Markup = "<img src=x onerror=alert(1)></title>\"Lake\" & <b>Co</b>";

    private static readonly string[] Addresses =
    [
        "/",
        "/reservoirs/synthetic-snowmelt",
        "/reservoirs/synthetic-ephemeral",
        "/basins/synthetic-cascade?dam=synthetic-upper&release=50",
        "/reservoirs/synthetic-monsoon",
    ];

    private readonly ConcurrentQueue<string> _complaints = [];
    private Site? _site;

    public override async ValueTask DisposeAsync()
    {
        await (_site?.DisposeAsync() ?? ValueTask.CompletedTask);
        await base.DisposeAsync();
    }

    [Fact]
    public async Task With_no_reservoirs_the_page_says_how_to_load_one()
    {
        var page = await OpenAsync("/");

        await Expect(page.Locator("pre")).ToContainTextAsync("import inflow.csv --reservoir");
        Assert.Equal(404, (await page.GotoAsync("/reservoirs/none"))?.Status);
    }

    [Fact]
    public async Task A_name_that_holds_markup_stays_text_and_the_keyboard_reaches_everything()
    {
        (await ImportAsync(Samples.Periods(step: Step.Dekad), "--unit", "m3/s", "--name", Markup)).Succeeded();
        await RunOnceAsync();
        var page = await OpenAsync("/");

        await PressAsync(page, "Tab", "Tab");
        await Expect(page.GetByRole(AriaRole.Searchbox)).ToBeFocusedAsync();
        await page.Keyboard.TypeAsync("\"lake\" & <B>");
        await page.Keyboard.PressAsync("Enter");
        await ArrivesAsync(page, "/?q=");
        await Expect(page.GetByRole(AriaRole.Searchbox)).ToHaveValueAsync("\"lake\" & <B>");
        await PressAsync(page, "Tab", "Tab", "Tab", "Tab", "Tab", "Enter");
        await ArrivesAsync(page, "/reservoirs/lake");
        await PressAsync(page, "Tab", "Tab", "Tab", "Enter");

        await Expect(page.Locator("h1")).ToHaveTextAsync(Markup);
        await Expect(page).ToHaveTitleAsync($"{Markup} · Reservoir Forecaster");
        await Expect(page.GetByRole(AriaRole.Rowheader, new() { Name = "11–20 Jun 2020" })).ToBeVisibleAsync();
        await Expect(page.Locator(".notice"))
            .ToContainTextAsync("The inflow of 1–10 Jan 2020 has not arrived. Send it");
        await Expect(page.Locator("main img")).ToHaveCountAsync(0);
        Assert.Empty(_complaints);
    }

    [Fact]
    public async Task The_overview_is_paged_with_trouble_first()
    {
        await ImportFleetAsync(60);
        await ExecuteAsync("update reservoirs set candidates = '{oracle}' where id = 'r59'");
        await RunAsync("run", "--once");
        var page = await OpenAsync("/");

        await Expect(page.Locator("tbody tr")).ToHaveCountAsync(50);
        await Expect(page.Locator("tbody tr").First).ToContainTextAsync("'oracle' is not a candidate");
        await page.GetByRole(AriaRole.Link, new() { Name = "Next" }).ClickAsync();
        await Expect(page.Locator("tbody tr")).ToHaveCountAsync(10);
        await page.GotoAsync("/reservoirs/r59");
        await Expect(page.Locator(".notice.bad")).ToContainTextAsync("not a candidate");
    }

    [Fact]
    public async Task A_reservoirs_page_shows_the_published_numbers_on_hover_and_as_a_download()
    {
        await PublishLakeAsync();
        var (mean, model) = await ScalarAsync<(double, string)>("select mean, model from forecasts");
        var page = await OpenAsync("/reservoirs/lake");
        await UntilAsync("exists (select from backtests)");
        await page.ReloadAsync();
        var next = page.Locator("figure").First.Locator(".hover").Nth(24);

        await Expect(next.Locator(".tip text").First).ToBeHiddenAsync();
        await next.Locator(".hit").HoverAsync();
        await Expect(next.Locator(".tip text").First).ToBeVisibleAsync();
        await Expect(next.Locator(".tip"))
            .ToContainTextAsync($"Jan 2020Expected {mean.ToString("G3", CultureInfo.InvariantCulture)}");
        await Expect(page.Locator("h2")).ToHaveTextAsync(["How much is coming?", "Can I trust it?"]);
        await Expect(page.GetByText("Residual tests")).ToBeHiddenAsync();
        await Expect(page.Locator("h3"))
            .ToHaveTextAsync([
                "The year ahead, in m³/s",
                "Seasonal volumes, in MCM",
                "Track record (backtest)",
                $"Why {model}",
                "Residual tests",
            ]);

        var download = await page.RunAndWaitForDownloadAsync(() =>
            page.GetByRole(AriaRole.Link, new() { Name = "outlook" }).ClickAsync()
        );
        var lines = await File.ReadAllLinesAsync(await download.PathAsync(), Cancellation);
        Assert.Equal(13, lines.Length);
        Assert.StartsWith(FormattableString.Invariant($"1,2020-01-01,2020-01-31,{mean},"), lines[1]);
    }

    [Fact]
    public async Task The_demo_is_accessible_in_light_and_dark_fits_a_phone_and_prints_on_white()
    {
        await UseDemoAsync();
        var page = await OpenAsync("/");
        await Expect(page.Locator("thead").First).ToContainTextAsync("Of normal");
        await page.SetViewportSizeAsync(1024, 2000);
        await Expect(page.Locator("thead th").Last).ToBeInViewportAsync(new() { Ratio = 1 });

        foreach (var (scheme, width) in new[] { (ColorScheme.Light, 1280), (ColorScheme.Dark, 360) })
        {
            await page.EmulateMediaAsync(new() { ColorScheme = scheme });
            await page.SetViewportSizeAsync(width, 800);
            foreach (var address in Addresses)
            {
                Assert.StartsWith(
                    "default-src 'none'",
                    (await page.GotoAsync(address))?.Headers["content-security-policy"]
                );
                Assert.Empty(_complaints);
                Assert.Equal(width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
                Assert.Empty(await BarriersAsync(page));

                await Expect(page.Locator(".cards dt"))
                    .ToContainTextAsync(["How much is coming?", "Why?", "Can I trust it?"]);
                Assert.DoesNotMatch(
                    @"\bPAR\b|ARI?MA|AR\(|Nash|[Rr]esidual|reservoir-forecaster|ingest",
                    await page.InnerTextAsync("main")
                );

                // The checker fetches the style sheet by script, which the policy rightly blocks.
                _complaints.Clear();
            }
        }

        await Expect(page.GetByText("36 issued forecasts have been scored")).ToBeVisibleAsync();
        await Expect(page.Locator("section").First).ToHaveCSSAsync("background-color", "rgb(24, 33, 43)");
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(page.Locator("section").First).ToHaveCSSAsync("background-color", "rgb(255, 255, 255)");
        await Expect(page.Locator("nav")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task The_bulletin_is_accessible_fits_a_phone_and_prints_whole_on_A4_and_Letter()
    {
        await UseDemoAsync();
        var page = await OpenAsync("/bulletin");
        Assert.Empty(_complaints);
        await page.SetViewportSizeAsync(360, 800);
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(await BarriersAsync(page));

        // A4 is the narrower: 210 mm, less margins of 16 mm, at 96 pixels an inch.
        const int PrintedWidth = 672;
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await page.SetViewportSizeAsync(PrintedWidth, 1000);
        await Expect(page.Locator("nav")).ToBeHiddenAsync();
        await Expect(page.Locator("table")).ToHaveCountAsync(5);
        Assert.InRange(
            await page.EvaluateAsync<double>(
                "Math.max(...[...document.querySelectorAll('td')].map(cell => cell.getBoundingClientRect().right))"
            ),
            PrintedWidth * 0.9,
            PrintedWidth
        );
        foreach (var paper in new[] { "A4", "Letter" })
        {
            var pdf = System.Text.Encoding.Latin1.GetString(await page.PdfAsync(new() { Format = paper }));
            Assert.InRange(pdf.Split("/Type /Page\n").Length - 1, 1, 3);
        }
    }

    // Every rule runs. But describing each element that passes would take longer than the checks.
    private static async Task<IEnumerable<string>> BarriersAsync(IPage page)
    {
        var result = await page.RunAxe(new AxeRunOptions { ResultTypes = [ResultType.Violations] });
        return result.Violations.Select(violation => $"{page.Url} {violation.Id}: {violation.Nodes[0].Html}");
    }

    // Polled, since waiting for the navigation's event can miss one that is already under way.
    private static async Task ArrivesAsync(IPage page, string address)
    {
        await Expect(page).ToHaveURLAsync(new Regex(Regex.Escape(address)));
        await Expect(page.Locator("footer")).ToBeVisibleAsync();
    }

    private static async Task PressAsync(IPage page, params string[] keys)
    {
        foreach (var key in keys)
        {
            await page.Keyboard.PressAsync(key);
        }
    }

    // A breach of the content security policy, a failed asset and a request to anywhere else are all complaints.
    private async Task<IPage> OpenAsync(string address)
    {
        _site = await Site.ReadyAsync(Connection);
        var home = $"{_site.Http.BaseAddress}";
        var page = await chromium.OpenAsync(new() { BaseURL = home });
        page.Console += (_, message) => _complaints.Enqueue(message.Text);
        page.Request += (_, request) =>
        {
            if (!request.Url.StartsWith(home, StringComparison.Ordinal))
            {
                _complaints.Enqueue(request.Url);
            }
        };
        await page.GotoAsync(address);
        return page;
    }
}
