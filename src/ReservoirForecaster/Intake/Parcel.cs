using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Formats;

namespace ReservoirForecaster.Intake;

/// <summary>What has arrived and waits for its turn to be read. All but small pages wait on disk.</summary>
internal sealed class Parcel : IDisposable
{
    private const int LargestInMemory = 1 << 18;

    private readonly List<Stream> _pages = [];

    public int PageCount => _pages.Count;

    public long Length => _pages.Sum(page => page.Length);

    /// <summary>The bytes of memory that reading and storing it take, at most, as measured for each kind of format.</summary>
    public long MemoryNeeded => _pages.Sum(page => (long)(page.Length * Expansion(page)));

    public void AddFile(string path) =>
        _pages.Add(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));

    /// <summary>Takes a page to its end, and returns it at its start. One that breaks off is not kept.</summary>
    /// <exception cref="InputException">The pages together have passed the limit.</exception>
    public async Task<Stream> AddPageAsync(Stream source, string name, int limit, CancellationToken cancellation)
    {
        var room = limit - Length;
        var buffer = new byte[LargestInMemory];
        var count = await source.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancellation);
        Stream page = count < buffer.Length && Length < LargestInMemory ? new MemoryStream(count) : Scratch.NewFile();
        try
        {
            while (count > 0)
            {
                if (page.Length + count > room)
                {
                    throw Limits.TooLarge(name, limit);
                }

                await page.WriteAsync(buffer.AsMemory(0, count), cancellation);
                count = await source.ReadAsync(buffer, cancellation);
            }
        }
        catch
        {
            await page.DisposeAsync();
            throw;
        }

        page.Position = 0;
        _pages.Add(page);
        return page;
    }

    public Content Open() => new(_pages.ConvertAll(BytesOf));

    public void Dispose() => _pages.ForEach(page => page.Dispose());

    private static byte[] BytesOf(Stream page)
    {
        var bytes = new byte[page.Length];
        page.Position = 0;
        page.ReadExactly(bytes);
        return bytes;
    }

    private static double Expansion(Stream page)
    {
        var buffer = new byte[1 << 15];
        page.Position = 0;
        var start = buffer.AsSpan(0, page.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        return start.TrimStart("\uFEFF \t\r\n"u8) switch
        {
            [] => 0,
            [(byte)'P', (byte)'K', ..] or [0xD0, 0xCF, ..] => 100,
            [(byte)'{' or (byte)'[' or (byte)'<', ..] => 65,
            _ => 4 + 200.0 * ValuesIn(start) / start.Length,
        };
    }

    // A table with a column for each month has a value in every cell.
    private static int ValuesIn(ReadOnlySpan<byte> text)
    {
        var lines = Math.Max(text.Count((byte)'\n'), text.Count((byte)'\r'));
        var cells = text.CountAny(",;|\t"u8) + text.Count("  "u8);
        return cells >= 12 * lines ? cells : lines;
    }
}
