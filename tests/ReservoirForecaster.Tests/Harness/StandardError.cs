using System.Text;

namespace ReservoirForecaster.Tests.Harness;

/// <summary>
/// The log goes to <see cref="Console.Error"/>, of which a process has one. This hands each line to the
/// <see cref="InProcessProgram"/> that wrote it.
/// </summary>
internal sealed class StandardError : TextWriter
{
    private static readonly TextWriter Original = Console.Error;

    // A logger's thread inherits it from the program that made the logger.
    private static readonly AsyncLocal<TextWriter> Own = new();

    static StandardError() => Console.SetError(new StandardError());

    private StandardError() { }

    public override Encoding Encoding => Target.Encoding;

    private static TextWriter Target => Own.Value ?? Original;

    /// <summary>Holds for the caller, and for whatever it starts.</summary>
    public static void SendTo(TextWriter writer) => Own.Value = writer;

    public override void Write(char value) => Target.Write(value);

    public override void Write(string? value) => Target.Write(value);
}
