using System.Diagnostics;

namespace ReservoirForecaster.Tests.Harness;

/// <summary>A real process, by default the built program.</summary>
internal sealed class ChildProcess : RunningProgram
{
    private readonly Process _process;
    private readonly Transcript _output = new();
    private readonly Transcript _results = new();

    public ChildProcess(
        IEnumerable<string> arguments,
        Dictionary<string, string>? environment = null,
        string? program = null
    )
    {
        var start = new ProcessStartInfo(program ?? Program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),

            // It ends too soon to gain from having all but its busiest methods compiled again. The number is in hex.
            Environment = { ["DOTNET_TC_CallCountThreshold"] = "1000" },
        };
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start) ?? throw new InvalidOperationException($"{start.FileName} did not start.");
        _process.OutputDataReceived += (_, line) => Keep(line, _output);
        _process.OutputDataReceived += (_, line) => Keep(line, _results);
        _process.ErrorDataReceived += (_, line) => Keep(line, _output);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public static string Program { get; } = Repository.Program;

    public int Id => _process.Id;

    public override bool HasExited => _process.HasExited;

    public override string Output => _output.ToString();

    /// <summary>Standard output alone, so far.</summary>
    public string Results => _results.ToString();

    public static ChildProcess Service(IEnumerable<string> settings, Dictionary<string, string>? environment = null) =>
        new(ServiceArguments(settings), environment);

    public static Dictionary<string, string> HeapOf(int megabytes) =>
        new() { ["DOTNET_GCHeapHardLimit"] = $"{megabytes << 20:X}" };

    public static async Task<string> OutputOfAsync(string program, params string[] arguments)
    {
        await using var process = new ChildProcess(arguments, program: program);
        Assert.True(await process.ExitAsync() == 0, process.Output);
        return process.Output;
    }

    public override async Task<int> ExitAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Eventually.Patience);
        return _process.ExitCode;
    }

    public Task SignalAsync(string signal) => OutputOfAsync("/bin/sh", "-c", $"kill -{signal} {Id}");

    public override Task<int> StopAsync() => StopAsync("TERM");

    public async Task<int> StopAsync(string signal)
    {
        await SignalAsync(signal);
        return await ExitAsync();
    }

    public override async ValueTask DisposeAsync()
    {
        if (!_process.HasExited)
        {
            // Gently first, so that a private cluster is stopped too.
            await using (var stop = new ChildProcess(["-c", $"kill -TERM {Id}"], program: "/bin/sh"))
            {
                await stop.ExitAsync();
            }

            await Task.WhenAny(_process.WaitForExitAsync(), Task.Delay(TimeSpan.FromSeconds(20)));
            _process.Kill();
        }

        _process.Dispose();
        await _output.DisposeAsync();
        await _results.DisposeAsync();
    }

    private static void Keep(DataReceivedEventArgs line, Transcript transcript)
    {
        if (line.Data is { } text)
        {
            transcript.Write($"{text}\n");
        }
    }
}
