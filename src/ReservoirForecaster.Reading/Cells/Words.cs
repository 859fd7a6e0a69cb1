using System.Text;

namespace ReservoirForecaster.Reading.Cells;

/// <summary>Text reduced for comparison: lower case, without accents, in words.</summary>
internal static class Words
{
    private const string Accented = "àáâãäåąçćèéêëęìíîïıİñńòóôõöøùúûüýğşśźżłё";
    private const string Unaccented = "aaaaaaacceeeeeiiiiiinnoooooouuuuygsszzlе";

    public static char Fold(char letter)
    {
        var lower = char.ToLowerInvariant(letter);
        var index = char.IsAscii(lower) ? -1 : Accented.IndexOf(lower, StringComparison.Ordinal);
        return index >= 0 ? Unaccented[index] : lower;
    }

    /// <summary>
    /// Runs of letters and runs of digits. A capital after a small letter starts a word, as in <c>flowDate</c>.
    /// </summary>
    public static List<string> Of(ReadOnlySpan<char> text)
    {
        var words = new List<string>();
        var word = new StringBuilder();
        var previous = ' ';
        foreach (var character in text)
        {
            if (char.GetUnicodeCategory(character) == System.Globalization.UnicodeCategory.NonSpacingMark)
            {
                continue;
            }

            var continues =
                char.IsLetterOrDigit(character)
                && char.IsDigit(character) == char.IsDigit(previous)
                && !(char.IsUpper(character) && char.IsLower(previous));
            if (!continues && word.Length > 0)
            {
                words.Add(word.ToString());
                word.Clear();
            }

            if (char.IsLetterOrDigit(character))
            {
                word.Append(Fold(character));
            }

            previous = character;
        }

        if (word.Length > 0)
        {
            words.Add(word.ToString());
        }

        return words;
    }

    /// <summary>The same for names that differ only in case, accents, spacing and punctuation.</summary>
    public static string Key(string name) => string.Concat(Of(name));
}
