using System.Text.RegularExpressions;

namespace ReservoirForecaster.Tests.Harness;

/// <summary>The pages under <c>docs</c>.</summary>
internal static partial class Manual
{
    public static string Page(string name) => File.ReadAllText(Repository.PathOf("docs", name));

    public static IEnumerable<(string Language, string Text)> Blocks(string page) =>
        FencedBlock().Matches(Page(page)).Select(match => (match.Groups[1].Value, match.Groups[2].Value));

    [GeneratedRegex("^```([a-z]+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex FencedBlock();
}
