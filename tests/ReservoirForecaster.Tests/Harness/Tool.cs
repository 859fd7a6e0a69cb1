namespace ReservoirForecaster.Tests.Harness;

/// <summary>A program that some tests need, and the product does not.</summary>
internal static class Tool
{
    /// <summary>The path of the first that is installed. With none, the test is skipped, or in CI fails.</summary>
    public static string Find(params string[] names)
    {
        string[] folders =
        [
            .. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator),
            "/usr/sbin",
        ];
        var paths = names.SelectMany(
            _ => folders,
            (name, folder) => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name)
        );
        var found = paths.FirstOrDefault(File.Exists);

        var reason = $"This test needs {string.Join(" or ", names)}, which is not installed.";
        Assert.SkipWhen(
            found is null && Environment.GetEnvironmentVariable("FORECASTER_TEST_REQUIRE_TOOLS") is null,
            reason
        );
        return found ?? throw new FileNotFoundException(reason);
    }
}
