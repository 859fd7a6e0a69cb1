using System.Text.RegularExpressions;
using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>
/// Splits text whose cells are separated by spaces. Where the columns line up, position shows which cells a short row
/// lacks.
/// </summary>
internal static partial class AlignedText
{
    private const int LongestDate = 24;

    public static Grid Split(string text)
    {
        var (width, columns) = FindColumns(text);
        var grid = new Grid("space-aligned text", text) { IsSpaceAligned = true, LosesEmptyCells = columns is null };
        List<(int Start, int End)> tokens = [];
        var lines = new TextLines(text);
        while (lines.MoveNext())
        {
            Tokenise(lines.Current, lines.CommentMark, tokens);
            var cells = Cells(lines.Current, tokens, width, lines.CommentMark > 0 ? null : columns);
            foreach (var (start, end) in cells)
            {
                var quotes = lines.Current[start..end] is ['"', .., '"'] ? 1 : 0;
                grid.AddCell(lines.Start + start + quotes, end - start - 2 * quotes);
            }

            grid.EndRow(lines.Number, isComment: lines.CommentMark > 0);
        }

        return grid;
    }

    private static List<(int Start, int End)> Cells(
        ReadOnlySpan<char> line,
        List<(int Start, int End)> tokens,
        int width,
        (int Start, int End)[]? columns
    )
    {
        if (tokens.Count == width)
        {
            return tokens;
        }

        var phrases = Phrases(tokens);
        if (phrases.Count == width && !IsMostlyFigures(line))
        {
            return phrases;
        }

        var headings = JoinUnits(line, tokens);
        return columns is null ? headings : Place(headings, columns);
    }

    private static void Tokenise(ReadOnlySpan<char> line, int from, List<(int Start, int End)> tokens)
    {
        tokens.Clear();
        var hasLetters = line.ContainsAnyInRange('a', char.MaxValue) || line.ContainsAnyInRange('A', 'Z');
        for (var at = from; at < line.Length; at++)
        {
            if (line[at] is not (' ' or '\t'))
            {
                var quoted = line[at] == '"' ? line[(at + 1)..].IndexOf('"') + 1 : 0;
                var length = line[(at + quoted)..].IndexOfAny(' ', '\t');
                var end = length >= 0 ? at + quoted + length : line.Length;
                if (hasLetters && SpelledDateLength(line[at..], startsLine: tokens.Count == 0) is { } dateLength)
                {
                    end = at + dateLength;
                }

                tokens.Add((at, end));
                at = end;
            }
        }
    }

    // Further along a line, a month's name before four digits may be a label and a flow.
    private static int? SpelledDateLength(ReadOnlySpan<char> text, bool startsLine)
    {
        var date = SpelledDate().Match(text[..Math.Min(LongestDate, text.Length)].ToString());
        return
            date.Success
            && (startsLine || date.Groups["day"].Success)
            && DateText.Parse(date.ValueSpan)?.ToDateTime() is not null
            ? date.Length
            : null;
    }

    // The usual number of cells in a line of figures, and the columns that such lines share, if they do.
    private static (int Width, (int Start, int End)[]? Columns) FindColumns(string text)
    {
        var extents = new Dictionary<int, (int Lines, (int Start, int End)[] Columns)>();
        List<(int Start, int End)> tokens = [];
        var lines = new TextLines(text);
        while (lines.MoveNext())
        {
            Tokenise(lines.Current, 0, tokens);
            if (lines.CommentMark == 0 && tokens.Count is > 1 and <= Limits.Columns && IsMostlyFigures(lines.Current))
            {
                var (count, columns) = extents.TryGetValue(tokens.Count, out var seen) ? seen : (0, [.. tokens]);
                for (var i = 0; i < columns.Length; i++)
                {
                    columns[i] = (Math.Min(columns[i].Start, tokens[i].Start), Math.Max(columns[i].End, tokens[i].End));
                }

                extents[tokens.Count] = (count + 1, columns);
            }
        }

        // The fullest rows define the columns, unless they are rare.
        var commonest = extents.Values.Select(extent => extent.Lines).DefaultIfEmpty().Max();
        var usual = extents
            .Values.Where(extent => extent.Lines * 5 >= commonest)
            .Select(extent => extent.Columns)
            .MaxBy(columns => columns.Length)
            ?? [];
        var linesUp =
            usual.Length > 0
            && !text.Contains('\t', StringComparison.Ordinal)
            && text.Contains("  ", StringComparison.Ordinal)
            && usual.Zip(usual.Skip(1), (left, right) => left.End < right.Start).All(isApart => isApart);
        return (usual.Length, linesUp ? usual : null);
    }

    private static bool IsMostlyFigures(ReadOnlySpan<char> line)
    {
        var balance = 0;
        foreach (var character in line)
        {
            if (char.IsAsciiDigit(character))
            {
                balance += 2;
            }
            else if (char.IsLetter(character))
            {
                balance--;
            }
        }

        return balance > 0;
    }

    // Each token goes to the nearest column. Tokens that share one stay one cell, spaces and all.
    private static List<(int Start, int End)> Place(List<(int Start, int End)> tokens, (int Start, int End)[] columns)
    {
        var cells = new (int Start, int End)[columns.Length];
        var column = 0;
        foreach (var token in tokens)
        {
            while (
                column + 1 < columns.Length && Distance(token, columns[column + 1]) < Distance(token, columns[column])
            )
            {
                column++;
            }

            cells[column] = (cells[column].End == 0 ? token.Start : cells[column].Start, token.End);
        }

        return [.. cells];

        static int Distance((int Start, int End) token, (int Start, int End) column) =>
            Math.Max(token.Start, column.Start) - Math.Min(token.End, column.End);
    }

    // Words one space apart, as in a heading.
    private static List<(int Start, int End)> Phrases(List<(int Start, int End)> tokens)
    {
        List<(int Start, int End)> phrases = [];
        foreach (var token in tokens)
        {
            if (phrases is [.., var last] && token.Start == last.End + 1)
            {
                phrases[^1] = (last.Start, token.End);
            }
            else
            {
                phrases.Add(token);
            }
        }

        return phrases;
    }

    // "Inflow (cfs)" and "Water year" are one heading each.
    private static List<(int Start, int End)> JoinUnits(ReadOnlySpan<char> line, List<(int Start, int End)> tokens)
    {
        for (var i = tokens.Count - 1; i > 0; i--)
        {
            if (
                line[tokens[i].Start] is '(' or '[' && char.IsLetter(line[tokens[i - 1].End - 1])
                || Vocabulary.Of(line[tokens[i - 1].Start..tokens[i - 1].End]) == Meaning.WaterYear
            )
            {
                tokens[i - 1] = (tokens[i - 1].Start, tokens[i].End);
                tokens.RemoveAt(i);
            }
        }

        return tokens;
    }

    // 21 Jan 1990, Jan 21, 1990 or Jan 1990: one cell, for all its spaces.
    [GeneratedRegex(@"^((?<day>[0-9]{1,2}) \p{L}{3,}\.?|\p{L}{3,}\.?( (?<day>[0-9]{1,2}),?)?) [0-9]{4}(?= |\t)")]
    private static partial Regex SpelledDate();
}
