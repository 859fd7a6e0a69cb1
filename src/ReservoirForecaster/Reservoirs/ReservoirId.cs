using System.Text.RegularExpressions;

namespace ReservoirForecaster.Reservoirs;

/// <summary>The rule for ids. An id becomes a folder's name, so it must be a safe one on any system.</summary>
internal static partial class ReservoirId
{
    /// <summary>What is wrong with an id, or null.</summary>
    public static string? Fault(string id)
    {
        if (SafeId().IsMatch(id))
        {
            return null;
        }

        return $"'{id}' cannot be a reservoir id. "
            + "Use up to 64 letters, digits, dots, dashes and underscores, starting with a letter or digit.";
    }

    [GeneratedRegex(@"^[A-Za-z0-9]([A-Za-z0-9._-]{0,62}[A-Za-z0-9_-])?\z")]
    private static partial Regex SafeId();
}
