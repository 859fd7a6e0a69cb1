using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace ReservoirForecaster.Storage.PrivateCluster;

/// <summary>An installed set of PostgreSQL's server programs.</summary>
internal sealed partial record PostgresBinaries(string Folder, int MajorVersion)
{
    /// <summary>PostgreSQL refuses to run as root, so root runs it as this user.</summary>
    public const string ServerUser = "postgres";

    private const int OldestSupported = 14;

    private static readonly (string Parent, string Pattern)[] Installations =
    [
        ("/usr/lib/postgresql", "*"),
        ("/usr", "pgsql-*"),
        ("/usr/libexec", "postgresql*"),
        ("/usr/lib", "postgresql?*"),
        ("/opt/homebrew/opt", "postgresql*"),
        ("/usr/local/opt", "postgresql*"),
        (@"C:\Program Files\PostgreSQL", "*"),
    ];

    public static bool RunsAsServerUser => Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows();

    /// <summary>The binaries of a major version, or the newest. Null where there are none.</summary>
    public static PostgresBinaries? Find(int? majorVersion = null)
    {
        var installed = Installations
            .Where(place => Directory.Exists(place.Parent))
            .SelectMany(place => Directory.EnumerateDirectories(place.Parent, place.Pattern))
            .SelectMany(folder => new[] { Path.Combine(folder, "bin"), folder });
        return (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Concat(installed)
            .Where(folder => File.Exists(Program(folder, "initdb")) && File.Exists(Program(folder, "pg_ctl")))
            .Select(folder =>
                Path.GetDirectoryName(
                    File.ResolveLinkTarget(Program(folder, "pg_ctl"), returnFinalTarget: true)?.FullName
                ) ?? folder
            )
            .Distinct()
            .Select(folder => new PostgresBinaries(folder, VersionIn(folder)))
            .Where(binaries =>
                majorVersion is null ? binaries.MajorVersion >= OldestSupported : binaries.MajorVersion == majorVersion
            )
            .MaxBy(binaries => binaries.MajorVersion);
    }

    public string PathOf(string program) => Program(Folder, program);

    public (int ExitCode, string Output) Run(string program, params string[] arguments) =>
        Execute(PathOf(program), arguments, RunsAsServerUser);

    public static (int ExitCode, string Output) Execute(string path, string[] arguments, bool asServerUser = false)
    {
        var start = new ProcessStartInfo(path, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetPathRoot(Environment.CurrentDirectory),
            Environment = { ["LC_ALL"] = "C" },
            UserName = asServerUser ? ServerUser : null,
        };

        try
        {
            using var process = Process.Start(start) ?? throw new Win32Exception();
            var output = ReadAside(process.StandardOutput);
            var errors = ReadAside(process.StandardError);
            process.WaitForExit();

            // On Windows a started server inherits the pipes, which then never close.
            var patience = TimeSpan.FromSeconds(OperatingSystem.IsWindows() ? 2 : 60);
            var text = Task.WaitAll([output, errors], patience) ? output.Result + errors.Result : "";
            return (process.ExitCode, text.Trim());
        }
        catch (Win32Exception exception)
        {
            throw new OperationFailedException(
                $"Could not run {path}{(asServerUser ? $" as user {ServerUser}" : "")}: {exception.Message}"
            );
        }
    }

    // On a thread of its own, since the caller blocks one of the pool's, which may have no other.
    private static Task<string> ReadAside(StreamReader pipe) =>
        Task.Factory.StartNew(
            pipe.ReadToEnd,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    private static string Program(string folder, string name) =>
        Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name);

    private static int VersionIn(string folder) =>
        Version().Match(Execute(Program(folder, "pg_ctl"), ["--version"]).Output) is { Success: true } match
            ? int.Parse(match.Value, CultureInfo.InvariantCulture)
            : 0;

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Version();
}
