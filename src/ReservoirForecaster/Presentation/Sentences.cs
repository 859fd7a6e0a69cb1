namespace ReservoirForecaster.Presentation;

internal static class Sentences
{
    /// <summary>Those that there are, in one text. Null where there are none.</summary>
    public static string? Joined(params IEnumerable<string?> sentences)
    {
        var text = string.Join(' ', sentences.OfType<string>());
        return text.Length > 0 ? text : null;
    }
}
