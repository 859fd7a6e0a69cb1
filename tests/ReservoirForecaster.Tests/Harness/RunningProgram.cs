using System.Text.RegularExpressions;

namespace ReservoirForecaster.Tests.Harness;

/// <summary>A program that a test has started, in this process or in its own.</summary>
internal abstract partial class RunningProgram : IAsyncDisposable
{
    public abstract bool HasExited { get; }

    /// <summary>Both streams, so far.</summary>
    public abstract string Output { get; }

    /// <summary>Starts our program by the real clock: in this process, unless another build is under test.</summary>
    public static RunningProgram Start(string[] arguments) =>
        Repository.OtherProgram is null
            ? new InProcessProgram(arguments, TimeProvider.System)
            : new ChildProcess(arguments);

    /// <summary>The service on a free loopback port, with ingest every second and no refit, unless the settings differ.</summary>
    public static string[] ServiceArguments(IEnumerable<string> settings) =>
        [
            "run",
            "--urls",
            "http://127.0.0.1:0",
            "--Forecaster:Schedules:Ingest=* * * * * ?",
            "--Forecaster:Schedules:Refit=0 0 0 1 1 ?",
            .. settings,
        ];

    public Task SaysAsync(string text) =>
        Eventually.TrueAsync(
            async () =>
            {
                if (HasExited)
                {
                    await ExitAsync();
                    Assert.True(
                        Output.Contains(text, StringComparison.Ordinal),
                        $"It ended without saying '{text}':\n{Output}"
                    );
                }

                return Output.Contains(text, StringComparison.Ordinal);
            },
            $"the program says '{text}'"
        );

    public async Task<HttpClient> ListeningAsync()
    {
        await SaysAsync("Listening on");
        return Http.ClientOf(Url().Match(Output).Value);
    }

    public async Task<HttpClient> ReadyAsync()
    {
        var http = await ListeningAsync();
        await http.UntilReadyAsync();
        return http;
    }

    /// <summary>Waits for its end, and returns its exit code.</summary>
    public abstract Task<int> ExitAsync();

    /// <summary>Asks it to end, as SIGTERM does, and returns its exit code.</summary>
    public abstract Task<int> StopAsync();

    public abstract ValueTask DisposeAsync();

    [GeneratedRegex(@"(?<=Listening on )http://\S+")]
    private static partial Regex Url();
}
