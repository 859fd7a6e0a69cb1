using System.Text;
using ReservoirForecaster.Cli;

namespace ReservoirForecaster.Tests.Harness;

/// <summary>The program in this process, where its code is compiled already. It has streams and a log of its own.</summary>
internal sealed class InProcessProgram : RunningProgram
{
    private readonly Transcript _results = new();
    private readonly Transcript _errors = new();
    private readonly CancellationTokenSource _stopping;
    private readonly Task<int> _exitCode;

    public InProcessProgram(string[] arguments, TimeProvider clock, string input = "")
    {
        _stopping = CancellationTokenSource.CreateLinkedTokenSource(TestContext.Current.CancellationToken);
        var terminal = new Terminal(_results, _errors, () => new MemoryStream(Encoding.UTF8.GetBytes(input)));
        _exitCode = Task.Run(() =>
        {
            StandardError.SendTo(_errors);
            return CommandLine.RunAsync(arguments, terminal, clock, _stopping.Token);
        });
    }

    public override bool HasExited => _exitCode.IsCompleted;

    public override string Output => Results + Errors;

    public string Results => _results.ToString();

    /// <summary>Standard error, with the log.</summary>
    public string Errors => _errors.ToString();

    public override Task<int> ExitAsync() => _exitCode.WaitAsync(Eventually.Patience);

    public override async Task<int> StopAsync()
    {
        await _stopping.CancelAsync();
        return await ExitAsync();
    }

    public override async ValueTask DisposeAsync()
    {
        await StopAsync();
        _stopping.Dispose();
        await _results.DisposeAsync();
        await _errors.DisposeAsync();
    }
}
