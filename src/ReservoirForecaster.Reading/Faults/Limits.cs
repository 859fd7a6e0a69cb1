namespace ReservoirForecaster.Reading.Faults;

/// <summary>Bounds on what is read, far above real use, so that a wrong or hostile file is refused quickly.</summary>
internal static class Limits
{
    public const int FileMegabytes = 256;
    public const int UnpackedWorkbookMegabytes = 512;
    public const int LineLength = 100_000;
    public const int Columns = 2_000;
    public const int Cells = 50_000_000;
    public const int Depth = 64;
    public const int FileBytes = FileMegabytes << 20;

    public static InputException TooLarge(string name, int limit = FileBytes) =>
        new($"{name} is larger than the limit of {limit >> 20} MB. Split it into several files.") { IsTooLarge = true };

    /// <summary>Reads to the end, and stops as soon as the limit is passed.</summary>
    public static async Task<byte[]> ReadAllAsync(
        Stream stream,
        string name,
        CancellationToken cancellation,
        int limit = FileBytes
    )
    {
        using var content = new MemoryStream();
        var buffer = new byte[1 << 16];
        var count = await stream.ReadAsync(buffer, cancellation);
        while (count > 0)
        {
            if (content.Length + count > limit)
            {
                throw TooLarge(name, limit);
            }

            content.Write(buffer, 0, count);
            count = await stream.ReadAsync(buffer, cancellation);
        }

        return content.ToArray();
    }

    public static byte[] ReadFile(string path, string name)
    {
        using var stream = new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0
        );
        if (!stream.CanSeek)
        {
            return ReadAllAsync(stream, name, CancellationToken.None).GetAwaiter().GetResult();
        }

        if (stream.Length > FileBytes)
        {
            throw TooLarge(name);
        }

        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }
}
