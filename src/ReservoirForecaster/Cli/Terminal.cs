using System.Text;
using Spectre.Console;

namespace ReservoirForecaster.Cli;

/// <summary>
/// A command's streams: results go to <paramref name="Out"/>, and everything else to <paramref name="Error"/>.
/// </summary>
/// <param name="Out">Buffered; flushed when the command ends.</param>
/// <param name="Error">Warnings, progress and failures.</param>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="IsInteractive">Whether a person is watching both streams.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, Func<Stream> OpenInput, bool IsInteractive = false)
{
    public static Terminal OfProcess() =>
        new(
            new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16),
            new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true },
            Console.OpenStandardInput,
            !Console.IsOutputRedirected && !Console.IsErrorRedirected
        );

    public void Warn(IEnumerable<string> warnings, string? about = null)
    {
        foreach (var warning in warnings)
        {
            Error.WriteLine(about is null ? $"warning: {warning}" : $"warning: {about}: {warning}");
        }
    }

    /// <summary>
    /// Draws on one of the streams. Output that goes to a file or a pipe is plain, and is never wrapped.
    /// </summary>
    public IAnsiConsole Canvas(TextWriter stream)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(stream),
                Ansi = IsInteractive ? AnsiSupport.Yes : AnsiSupport.No,
                ColorSystem = IsInteractive ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
                Interactive = IsInteractive ? InteractionSupport.Yes : InteractionSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = IsInteractive && Console.WindowWidth > 0 ? Console.WindowWidth : 1000;
        return console;
    }
}
