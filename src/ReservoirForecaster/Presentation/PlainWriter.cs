using System.Buffers;
using System.Text;

namespace ReservoirForecaster.Presentation;

/// <summary>Shows control characters as escapes, so that a name or a message can never drive a terminal.</summary>
internal sealed class PlainWriter(TextWriter inner) : TextWriter(inner.FormatProvider)
{
    private static readonly SearchValues<char> Controls = SearchValues.Create([
        .. Enumerable.Range(0, 0xA0).Select(code => (char)code).Where(IsUnsafe),
    ]);

    /// <summary>For what is drawn in colour, whose texts must already be <see cref="Escaped"/>.</summary>
    public TextWriter Inner => inner;

    public override Encoding Encoding => inner.Encoding;

    public static string Escaped(ReadOnlySpan<char> text) =>
        string.Concat(
            text.ToArray().Select(character => IsUnsafe(character) ? $"\\u{(int)character:x4}" : $"{character}")
        );

    public override void Write(char value) => Write([value]);

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Write(ReadOnlySpan<char> buffer) =>
        inner.Write(buffer.ContainsAny(Controls) ? Escaped(buffer) : buffer);

    // In one piece, so that the lines of two threads do not mix.
    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Flush() => inner.Flush();

    private static bool IsUnsafe(char character) =>
        char.IsControl(character) && character is not ('\n' or '\r' or '\t');
}
