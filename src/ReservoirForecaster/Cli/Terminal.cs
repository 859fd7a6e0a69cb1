using System.Text;
using ReservoirForecaster.Presentation;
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
    /// <summary>The process's own streams. The log goes through the same standard error.</summary>
    public static Terminal OfProcess()
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var output = new PlainWriter(new StreamWriter(Console.OpenStandardOutput(), encoding, 1 << 16));
        var error = new PlainWriter(
            TextWriter.Synchronized(new StreamWriter(Console.OpenStandardError(), encoding) { AutoFlush = true })
        );
        Console.SetError(error);
        return new(output, error, Console.OpenStandardInput, !Console.IsOutputRedirected && !Console.IsErrorRedirected);
    }

    /// <summary>Asks for a line of standard input. Null where there is none.</summary>
    public async Task<string?> AskAsync(string question, CancellationToken cancellation)
    {
        await Error.WriteLineAsync(question);
        using var input = new StreamReader(OpenInput());
        return await input.ReadLineAsync(cancellation);
    }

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
                Out = new AnsiConsoleOutput(IsInteractive && stream is PlainWriter plain ? plain.Inner : stream),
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
