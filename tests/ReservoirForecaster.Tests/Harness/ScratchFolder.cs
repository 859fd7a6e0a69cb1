namespace ReservoirForecaster.Tests.Harness;

/// <summary>A temporary folder that PostgreSQL's own user can pass through.</summary>
internal sealed class ScratchFolder : IAsyncDisposable
{
    private const string Memory = "/dev/shm";
    private const long BytesNeeded = 2L << 30;

    // Making and dropping clusters and databases is mostly work for the file system.
    private static readonly string Root =
        Directory.Exists(Memory) && new DriveInfo(Memory).AvailableFreeSpace > BytesNeeded
            ? Memory
            : System.IO.Path.GetTempPath();

    public ScratchFolder()
    {
        var folder = Directory.CreateDirectory(
            System.IO.Path.Combine(Root, $"forecaster-{System.IO.Path.GetRandomFileName()}")
        );
        if (!OperatingSystem.IsWindows())
        {
            folder.UnixFileMode =
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute | UnixFileMode.OtherExecute;
        }

        Path = folder.FullName;
    }

    public string Path { get; }

    public string Write(string name, string text)
    {
        var file = new FileInfo(System.IO.Path.Combine(Path, name));
        file.Directory?.Create();
        File.WriteAllText(file.FullName, text);
        return file.FullName;
    }

    public ValueTask DisposeAsync()
    {
        Directory.Delete(Path, recursive: true);
        return ValueTask.CompletedTask;
    }
}
