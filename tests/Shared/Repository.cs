namespace ReservoirForecaster.Testing;

/// <summary>Files outside the test's own folder.</summary>
internal static class Repository
{
    public static string PathOf(params string[] parts)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "ReservoirForecaster.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the checkout.");
        }

        return Path.Combine([folder.FullName, .. parts]);
    }

    /// <summary>
    /// A path among the real records, which belong to their publishers and are not in the repository.
    /// </summary>
    public static string RealData(params string[] parts)
    {
        var folder = Environment.GetEnvironmentVariable("FORECASTER_TEST_DATA");
        Assert.SkipWhen(string.IsNullOrEmpty(folder), "FORECASTER_TEST_DATA does not name a folder of real records.");
        return Path.Combine([folder, .. parts]);
    }
}
