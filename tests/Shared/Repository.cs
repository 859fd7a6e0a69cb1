namespace ReservoirForecaster.Testing;

/// <summary>Files outside the test's own folder.</summary>
internal static class Repository
{
    /// <summary>The program in its own output folder, where it is precompiled as users have it.</summary>
    public static string Program
    {
        get
        {
            var framework = new DirectoryInfo(AppContext.BaseDirectory);
            return PathOf(
                "src",
                "ReservoirForecaster",
                "bin",
                framework.Parent?.Name ?? "",
                framework.Name,
                "ReservoirForecaster"
            );
        }
    }

    public static string PathOf(params string[] parts)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "ReservoirForecaster.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the checkout.");
        }

        return Path.Combine([folder.FullName, .. parts]);
    }
}
