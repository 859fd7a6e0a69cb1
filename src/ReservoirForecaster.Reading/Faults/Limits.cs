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

    public static byte[] ReadWhole(Stream stream, string name)
    {
        if (!stream.CanSeek)
        {
            return ReadToEnd(stream, name);
        }

        var length = stream.Length;
        if (length > FileBytes)
        {
            throw TooLarge(name);
        }

        var content = new byte[length];
        stream.ReadExactly(content);
        return content;
    }

    // Stops as soon as the limit is passed.
    private static byte[] ReadToEnd(Stream stream, string name)
    {
        using var content = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (stream.Read(buffer) is > 0 and var count)
        {
            if (content.Length + count > FileBytes)
            {
                throw TooLarge(name);
            }

            content.Write(buffer, 0, count);
        }

        return content.ToArray();
    }
}
