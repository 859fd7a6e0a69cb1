using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>Walks a text's lines, under any mix of line ends.</summary>
internal struct TextLines(string text)
{
    private int _next;

    public int Start { get; private set; }

    public int End { get; private set; }

    public int Number { get; private set; }

    public readonly ReadOnlySpan<char> Current => text.AsSpan(Start, End - Start);

    /// <summary>The length of the line's comment mark with the spaces before it, or zero.</summary>
    public readonly int CommentMark
    {
        get
        {
            var rest = Current.TrimStart(" \t");
            var isComment = rest is ['#' or '%' or '!', ..] or ['/', '/', ..] && !rest.StartsWith("#N/A");
            return isComment ? Current.Length - rest.TrimStart("#%!/").Length : 0;
        }
    }

    public bool MoveNext()
    {
        if (_next >= text.Length)
        {
            return false;
        }

        Start = _next;
        Number++;
        var length = text.AsSpan(Start).IndexOfAny('\r', '\n');
        End = length >= 0 ? Start + length : text.Length;
        _next = End + (text.AsSpan(End).StartsWith("\r\n") ? 2 : 1);
        if (End - Start <= Limits.LineLength)
        {
            return true;
        }

        throw new UnreadableException(
            $"line {Number} is longer than the limit of {Limits.LineLength:N0} characters. "
                + "Check that this is a table, with a row on each line."
        );
    }
}
