namespace ReservoirForecaster.Reading.Faults;

/// <summary>The parts that messages about bad input share.</summary>
internal static class Wording
{
    private const int MostListed = 20;
    private const int LongestQuote = 40;

    /// <summary>A user's text in quotes: shortened, and without characters that a terminal would obey.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var start = text[..Math.Min(text.Length, LongestQuote)].ToString();
        var printable = string.Concat(start.Select(character => char.IsControl(character) ? '?' : character));
        return text.Length > LongestQuote ? $"'{printable}…'" : $"'{printable}'";
    }

    /// <summary>A heading, the first problems on a line each, and the remedy.</summary>
    public static string Listing(string heading, IReadOnlyCollection<string> problems, string? remedy = null)
    {
        List<string> lines = [heading, .. problems.Take(MostListed).Select(problem => $"  {problem}")];
        if (problems.Count > MostListed)
        {
            lines.Add($"  and {problems.Count - MostListed} more");
        }

        return string.Join(Environment.NewLine, remedy is null ? lines : lines.Append(remedy));
    }
}
