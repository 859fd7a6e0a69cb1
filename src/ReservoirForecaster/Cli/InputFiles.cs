using System.CommandLine;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Inflows;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Cli;

/// <summary>The files named on a command line, where <c>-</c> is standard input.</summary>
internal static class InputFiles
{
    public static Argument<string> Argument() =>
        new("FILE") { Description = "The inflow file, or - for standard input." };

    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    public static Stream Open(string path, Terminal terminal)
    {
        try
        {
            return path == "-"
                ? terminal.OpenInput()
                : new FileStream(
                    path,
                    FileMode.Open,
                    FileAccess.Read,
                    FileShare.ReadWrite | FileShare.Delete,
                    bufferSize: 0
                );
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(WhyUnreadable(path, exception));
        }
    }

    public static byte[] Load(string path, Terminal terminal)
    {
        using var stream = Open(path, terminal);
        return Limits.ReadWhole(stream, NameOf(path));
    }

    public static InflowFile Read(string path, ReadOptions options, Invocation invocation) =>
        InflowReader.Read(Load(path, invocation.Terminal), NameOf(path), options, invocation.Clock.GetUtcNow());

    /// <summary>A file that an option names, with the reading options that follow its path.</summary>
    public static (byte[] Content, string Name, ReadOptions Options) Load(string given, Holds holds, Terminal terminal)
    {
        var (path, options) = WithOptions(given);
        return (Load(path, terminal), NameOf(path), options with { Holds = holds });
    }

    private static string WhyUnreadable(string path, Exception failure)
    {
        if (Directory.Exists(path))
        {
            return $"{path} is a folder. Name the files in it.";
        }

        return File.Exists(path)
            ? $"{path} cannot be read: {failure.Message}"
            : $"{path}: there is no such file. Check the path.";
    }

    /// <summary>
    /// The command's own reading options are the inflow's, so another file's go with its path, as in a query string.
    /// </summary>
    public static (string Path, ReadOptions Options) WithOptions(string given)
    {
        var mark = given.LastIndexOf('?');
        if (mark < 0 || File.Exists(given))
        {
            return (given, new ReadOptions());
        }

        var options = given[(mark + 1)..]
            .Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Select(ReadOption.NameAndValue);
        return (given[..mark], ReadOption.Parse(options));
    }
}
