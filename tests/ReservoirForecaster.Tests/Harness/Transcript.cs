using System.Text;

namespace ReservoirForecaster.Tests.Harness;

/// <summary>Text that several threads may write while a test reads it.</summary>
internal sealed class Transcript : TextWriter
{
    private readonly Lock _turn = new();
    private readonly StringBuilder _text = new();

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value) => Write(new ReadOnlySpan<char>(in value));

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Write(ReadOnlySpan<char> buffer)
    {
        lock (_turn)
        {
            _text.Append(buffer);
        }
    }

    public override string ToString()
    {
        lock (_turn)
        {
            return _text.ToString();
        }
    }
}
