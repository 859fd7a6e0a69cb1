using Microsoft.Playwright;

namespace ReservoirForecaster.Tests.Pages;

/// <summary>The system's Chromium, headless, shared by a class's tests.</summary>
public sealed class Chromium : IAsyncDisposable
{
    // The shell has no windows to set up, and takes half the time.
    private static readonly string[] Names =
    [
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
    ];

    private readonly Lazy<Task<(IPlaywright Playwright, IBrowser Browser)>> _started = new(StartAsync);

    private static string Program => Environment.GetEnvironmentVariable("FORECASTER_TEST_CHROMIUM") ?? Tool.Find(Names);

    public async Task<IPage> OpenAsync(BrowserNewPageOptions options) =>
        await (await _started.Value).Browser.NewPageAsync(options);

    public async ValueTask DisposeAsync()
    {
        if (_started is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            var (playwright, browser) = await _started.Value;
            await browser.DisposeAsync();
            playwright.Dispose();
        }
    }

    private static async Task<(IPlaywright, IBrowser)> StartAsync()
    {
        var options = new BrowserTypeLaunchOptions { ExecutablePath = Program, Args = ["--disable-quic"] };

        // The other tests share the cores.
        Assertions.SetDefaultExpectTimeout(60_000);
        var playwright = await Playwright.CreateAsync();
        return (playwright, await playwright.Chromium.LaunchAsync(options));
    }
}
