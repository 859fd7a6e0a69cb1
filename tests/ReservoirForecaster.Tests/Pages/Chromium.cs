using Microsoft.Playwright;

namespace ReservoirForecaster.Tests.Pages;

/// <summary>The system's Chromium, headless, shared by a class's tests.</summary>
public sealed class Chromium : IAsyncLifetime
{
    // The shell has no windows to set up, and takes half the time.
    private static readonly string[] Names =
    [
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
    ];

    private IPlaywright? _playwright;
    private IBrowser? _browser;

    public async ValueTask InitializeAsync()
    {
        var onPath =
            from name in Names
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            select Path.Combine(folder, name);

        // The other tests share the cores.
        Assertions.SetDefaultExpectTimeout(60_000);
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Environment.GetEnvironmentVariable("FORECASTER_TEST_CHROMIUM")
                    ?? onPath.FirstOrDefault(File.Exists)
                    ?? throw new FileNotFoundException(
                        "Install Chromium, or set FORECASTER_TEST_CHROMIUM to its path."
                    ),
                Args = ["--disable-quic"],
            }
        );
    }

    public Task<IPage> OpenAsync(BrowserNewPageOptions options) =>
        (_browser ?? throw new InvalidOperationException("Not started.")).NewPageAsync(options);

    public async ValueTask DisposeAsync()
    {
        await (_browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        _playwright?.Dispose();
    }
}
