using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>Walks a stream's lines without decoding them. A line over the limit is cut there.</summary>
internal sealed class ByteLines(Stream stream)
{
    private readonly byte[] _buffer = new byte[4 * Limits.LineLength];
    private int _start;
    private int _next;
    private int _filled;

    /// <summary>With its line end, if it has one.</summary>
    public ReadOnlySpan<byte> Current => _buffer.AsSpan(_start.._next);

    public bool MoveNext()
    {
        _start = _next;
        var length = _buffer.AsSpan(_start.._filled).IndexOf((byte)'\n') + 1;
        if (length == 0)
        {
            Refill();
            length = _buffer.AsSpan(0, _filled).IndexOf((byte)'\n') + 1;
        }

        _next = length > 0 ? _start + length : _filled;
        return _next > _start;
    }

    private void Refill()
    {
        _buffer.AsSpan(_start.._filled).CopyTo(_buffer);
        _filled -= _start;
        _start = 0;
        _filled += stream.ReadAtLeast(_buffer.AsSpan(_filled), _buffer.Length - _filled, throwOnEndOfStream: false);
    }
}
