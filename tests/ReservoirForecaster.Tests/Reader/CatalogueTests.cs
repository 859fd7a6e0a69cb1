using System.Globalization;
using System.Text.RegularExpressions;

namespace ReservoirForecaster.Tests.Reader;

/// <summary>Real files, each beside what its folder's <c>expected.tsv</c> says that it holds.</summary>
public sealed partial class CatalogueTests
{
    // The catalogue takes the first of this file's two rivers. We ask which.
    private static readonly Dictionary<string, string> Choices = new() { ["usgs-dv.json"] = "--column 01491000" };

    [Theory]
    [InlineData("inputs")]
    [InlineData("exports")]
    [InlineData("downloads")]
    public async Task Real_files_read_as_their_catalogue_says(string folder)
    {
        var lines = await File.ReadAllLinesAsync(
            RealData.PathOf(folder, "expected.tsv"),
            TestContext.Current.CancellationToken
        );
        var headings = lines[0].Split('\t');
        var entries = lines.Skip(1).Select(line => headings.Zip(line.Split('\t')).ToDictionary());

        await Assert.AllAsync(entries, entry => CheckAsync(RealData.PathOf(folder, entry["file"]), entry));
    }

    private static async Task CheckAsync(string path, Dictionary<string, string> entry)
    {
        var given = Choices.GetValueOrDefault(entry["file"], entry["options"]);
        var options = Argument().Matches(given).Select(match => match.Value.Trim('\''));
        var run = await Command.RunAsync(["inspect", path, "--format", "csv", .. options], clock: TimeProvider.System);
        if (entry["refusal_names"] is [_, ..] names)
        {
            run.Refused(names.Split(' '));
            return;
        }

        var rows = Array.ConvertAll(run.Succeeded().Lines[1..], line => line.Split(','));
        Assert.Equal(entry["readings"], $"{rows.Length}");
        Assert.Equal(entry["first_date"], rows[0][0][..10]);
        Assert.Equal(entry["last_date"], rows[^1][0][..10]);
        AssertNumber(entry["first_value"], Number(rows[0][^1]));
        AssertNumber(entry["last_value"], Number(rows[^1][^1]));
        AssertNumber(entry.GetValueOrDefault("sum", ""), rows.Sum(row => Number(row[^1])));
    }

    private static void AssertNumber(string expected, double actual)
    {
        if (expected.Length > 0)
        {
            Assert.Equal(Number(expected), actual, tolerance: 1e-6 * Math.Abs(actual));
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Argument();
}
