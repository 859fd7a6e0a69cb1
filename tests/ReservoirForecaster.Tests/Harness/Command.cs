using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Time.Testing;
using ReservoirForecaster.Cli;

namespace ReservoirForecaster.Tests.Harness;

/// <summary>A command that has run.</summary>
internal sealed record Command(int ExitCode, string Out, string Error)
{
    public static DateTimeOffset Now { get; } = new(2020, 1, 5, 12, 0, 0, TimeSpan.Zero);

    public JsonElement Json => JsonElement.Parse(Out);

    public string[] Lines => Out.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Runs the program in this process.</summary>
    public static async Task<Command> RunAsync(string[] arguments, string input = "", TimeProvider? clock = null)
    {
        var output = new StringWriter();
        var error = new StringWriter();
        var terminal = new Terminal(output, error, () => new MemoryStream(Encoding.UTF8.GetBytes(input)));
        var exitCode = await CommandLine.RunAsync(
            arguments,
            terminal,
            clock ?? new FakeTimeProvider(Now),
            TestContext.Current.CancellationToken
        );
        return new Command(exitCode, output.ToString(), error.ToString());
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
}
