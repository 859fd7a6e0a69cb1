namespace ReservoirForecaster.Tests.Harness;

/// <summary>
/// The service and a client of it. It runs in this process, where it starts in a tenth of the time, unless another
/// build is under test. A test of signals or of the environment needs <see cref="ChildProcess.Service"/>.
/// </summary>
internal sealed class Site(RunningProgram service, HttpClient http) : IAsyncDisposable
{
    public HttpClient Http => http;

    /// <summary>What it has printed and logged so far.</summary>
    public string Output => service.Output;

    /// <summary>Returns once it listens. It may not be ready yet.</summary>
    public static Task<Site> StartAsync(IEnumerable<string> settings) =>
        OpenAsync(settings, service => service.ListeningAsync());

    public static Task<Site> ReadyAsync(IEnumerable<string> settings) =>
        OpenAsync(settings, service => service.ReadyAsync());

    public Task SaysAsync(string text) => service.SaysAsync(text);

    public Task<int> StopAsync() => service.StopAsync();

    public async ValueTask DisposeAsync()
    {
        http.Dispose();
        await service.DisposeAsync();
    }

    private static async Task<Site> OpenAsync(
        IEnumerable<string> settings,
        Func<RunningProgram, Task<HttpClient>> connect
    )
    {
        var service = RunningProgram.Start(RunningProgram.ServiceArguments(settings));
        try
        {
            return new Site(service, await connect(service));
        }
        catch
        {
            await service.DisposeAsync();
            throw;
        }
    }
}
