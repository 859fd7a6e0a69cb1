namespace ReservoirForecaster.Testing;

/// <summary>The real records, which belong to their publishers and are not in the repository.</summary>
internal static class RealData
{
    /// <summary>Skips the test where they are absent.</summary>
    public static string PathOf(params string[] parts)
    {
        var folder = Environment.GetEnvironmentVariable("FORECASTER_TEST_DATA");
        Assert.SkipWhen(string.IsNullOrEmpty(folder), "FORECASTER_TEST_DATA does not name a folder of real records.");
        return Path.Combine([folder, .. parts]);
    }
}
