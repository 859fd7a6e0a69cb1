using Spectre.Console;

namespace ReservoirForecaster.Cli.Output;

/// <summary>Progress on standard error: a bar for a person, and a line now and then for a log.</summary>
internal static class ProgressBar
{
    public static Task<T> ShowAsync<T>(Terminal terminal, string description, Func<IProgress<double>?, Task<T>> work) =>
        terminal
            .Canvas(terminal.Error)
            .Progress()
            .AutoClear(true)
            .StartAsync(context => work(context.AddTask(description, maxValue: 1)));
}
