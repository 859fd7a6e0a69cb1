namespace ReservoirForecaster.Storage.PrivateCluster;

/// <summary>
/// One process's share in a private cluster. The first starts the server and the last stops it.
/// Shares are file locks, which the system releases even when a process is killed.
/// </summary>
internal sealed class ClusterLease : IAsyncDisposable
{
    private const string SharesFile = "users.lock";

    private readonly string _dataDirectory;
    private readonly FileStream _share;

    private ClusterLease(string dataDirectory, ClusterServer server)
    {
        _dataDirectory = dataDirectory;
        Server = server;
        _share = new FileStream(
            Path.Combine(dataDirectory, SharesFile),
            FileMode.OpenOrCreate,
            FileAccess.Read,
            FileShare.Read
        );
    }

    public ClusterServer Server { get; }

    public static async Task<ClusterLease> AcquireAsync(
        string dataDirectory,
        bool useSocket,
        CancellationToken cancellation
    )
    {
        PrepareDirectory(dataDirectory);
        await using var control = await TakeControlAsync(dataDirectory, cancellation);
        var server = new ClusterServer(dataDirectory, useSocket);
        try
        {
            await server.EnsureRunningAsync(cancellation);
            return new ClusterLease(dataDirectory, server);
        }
        catch (OperationCanceledException)
        {
            StopUnlessShared(dataDirectory, server);
            throw;
        }
    }

    /// <summary>Starts the server again if it has died.</summary>
    public async Task ReviveAsync(CancellationToken cancellation)
    {
        await using var control = await TakeControlAsync(_dataDirectory, cancellation);
        await Server.EnsureRunningAsync(cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        await using var control = await TakeControlAsync(_dataDirectory, CancellationToken.None);
        await _share.DisposeAsync();
        StopUnlessShared(_dataDirectory, Server);
    }

    // The server's user must pass through. Only a new or empty folder is opened to it, and never a home.
    private static void PrepareDirectory(string dataDirectory)
    {
        var directory = Directory.CreateDirectory(dataDirectory);
        var isHome =
            Path.TrimEndingDirectorySeparator(directory.FullName)
            == Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        if (
            !OperatingSystem.IsWindows()
            && PostgresBinaries.RunsAsServerUser
            && !isHome
            && !directory.EnumerateFileSystemInfos().Any()
        )
        {
            directory.UnixFileMode |= UnixFileMode.OtherExecute;
        }
    }

    private static void StopUnlessShared(string dataDirectory, ClusterServer server)
    {
        using var alone = TryLock(Path.Combine(dataDirectory, SharesFile));
        if (alone is not null)
        {
            server.Stop();
        }
    }

    private static async Task<FileStream> TakeControlAsync(string dataDirectory, CancellationToken cancellation)
    {
        while (true)
        {
            if (TryLock(Path.Combine(dataDirectory, "control.lock")) is { } control)
            {
                return control;
            }

            await Task.Delay(TimeSpan.FromMilliseconds(50), cancellation);
        }
    }

    private static FileStream? TryLock(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }
}
