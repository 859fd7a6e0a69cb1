using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Time.Testing;

namespace ReservoirForecaster.Tests.Harness;

/// <summary>A command that has run.</summary>
internal sealed record Command(int ExitCode, string Out, string Error)
{
    public static DateTimeOffset Now { get; } = new(2020, 1, 5, 12, 0, 0, TimeSpan.Zero);

    public JsonElement Json => JsonElement.Parse(Out);

    public string[] Lines => Out.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Runs the program in this process, unless another build is under test.</summary>
    public static async Task<Command> RunAsync(string[] arguments, string input = "", TimeProvider? clock = null)
    {
        clock ??= new FakeTimeProvider(Now);
        if (Repository.OtherProgram is { } program)
        {
            return await RunApartAsync(program, arguments, input, clock);
        }

        await using var run = new InProcessProgram(arguments, clock, input);
        var exitCode = await run.ExitAsync();
        return new Command(exitCode, run.Results, run.Errors);
    }

    public Command Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit {ExitCode}: {Error}");
        return this;
    }

    /// <summary>Asserts exit 2 with a message that holds each part, and no stack trace.</summary>
    public void Refused(params string[] parts)
    {
        Assert.True(ExitCode == 2, $"Exit {ExitCode}: {Error}");
        Assert.All(parts, part => Assert.Contains(part, Error));
        Assert.DoesNotContain("   at ", Error);
    }

    // libfaketime stops the process's wall clock at the test's time, so the program needs no hook for that.
    private static async Task<Command> RunApartAsync(
        string program,
        string[] arguments,
        string input,
        TimeProvider clock
    )
    {
        var cancellation = TestContext.Current.CancellationToken;
        var time = clock.GetUtcNow().ToString("yyyy-MM-dd HH:mm:ss.ffffff", CultureInfo.InvariantCulture);
        var start =
            clock is FakeTimeProvider
                ? new ProcessStartInfo(
                    Tool.Find("faketime"),
                    ["-m", "--exclude-monotonic", "-f", time, program, .. arguments]
                )
                : new ProcessStartInfo(program, arguments);
        start.Environment["TZ"] = "UTC";
        start.Environment["NO_FAKE_STAT"] = "1";
        start.Environment["FAKETIME_FORCE_MONOTONIC_FIX"] = "0";
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;

        using var process = Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start.");
        var output = process.StandardOutput.ReadToEndAsync(cancellation);
        var error = process.StandardError.ReadToEndAsync(cancellation);

        // A command that refuses its options ends without reading.
        Task writing = process
            .StandardInput.BaseStream.WriteAsync(Encoding.UTF8.GetBytes(input), cancellation)
            .AsTask();
        await writing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        process.StandardInput.BaseStream.Close();
        await process.WaitForExitAsync(cancellation).WaitAsync(Eventually.Patience, cancellation);
        return new Command(process.ExitCode, await output, await error);
    }
}
