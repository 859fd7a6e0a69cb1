namespace ReservoirForecaster.Tests.Soak;

/// <summary>A service that comes back on the same port each time that it is killed.</summary>
internal sealed class SoakNode : IAsyncDisposable
{
    private readonly string[] _arguments;
    private ChildProcess _process;

    public SoakNode(string[] settings)
    {
        var url = $"http://127.0.0.1:{Ports.Free()}";
        _arguments = ["run", "--urls", url, .. settings];
        _process = new ChildProcess(_arguments);
        Http = Harness.Http.ClientOf(url);
    }

    public HttpClient Http { get; }

    public async Task KillAndRestartAsync()
    {
        AssertAlive();
        await _process.StopAsync("KILL");
        await _process.DisposeAsync();
        _process = new ChildProcess(_arguments);
    }

    public void AssertAlive() => Assert.False(_process.HasExited, $"A node ended by itself:\n{_process.Output}");

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await _process.DisposeAsync();
    }
}
