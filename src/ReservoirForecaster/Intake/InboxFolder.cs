using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Intake;

/// <summary>A file that has been moved aside to be read. Its token names this one delivery of it.</summary>
internal sealed record TakenFile(string Path, string Token, string Name);

/// <summary>
/// One feed's folder in the inbox, and the moves between its subfolders. Each move is one atomic rename.
/// </summary>
internal sealed class InboxFolder(DirectoryInfo directory, string? reservoirId, Holds holds = Holds.Inflow)
{
    public const string OptionsFile = "options.txt";

    private const string Taking = "processing";
    private const string Stored = "processed";
    private const string Rejected = "rejected";

    private static readonly string[] UnfinishedEndings =
    [
        ".tmp",
        ".temp",
        ".part",
        ".partial",
        ".filepart",
        ".crdownload",
        ".swp",
        "~",
    ];

    /// <summary>Null for the inbox itself, where no file belongs.</summary>
    public string? ReservoirId => reservoirId;

    /// <summary>The inbox, its reservoirs' folders and their further feeds. Links are not followed.</summary>
    public static IEnumerable<InboxFolder> In(DirectoryInfo inbox) =>
        inbox
            .EnumerateDirectories()
            .Where(IsOrdinary)
            .SelectMany(FeedsOf)
            .Prepend(new InboxFolder(inbox, reservoirId: null));

    /// <summary>What its files hold first, which decides the order in which folders are taken.</summary>
    public Holds FirstHeld()
    {
        try
        {
            return Options().Holds;
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            // Each of its files is rejected with this reason.
            return holds;
        }
    }

    public IEnumerable<FileInfo> Waiting() =>
        directory
            .EnumerateFiles()
            .Where(file =>
                file.Name[0] is not ('.' or '~')
                && file.Name != OptionsFile
                && !UnfinishedEndings.Any(ending => file.Name.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            );

    /// <summary>Files that a stopped process had taken, oldest first.</summary>
    public IEnumerable<TakenFile> Abandoned()
    {
        if (!Directory.Exists(Subfolder(Taking)))
        {
            return [];
        }

        var files =
            from folder in Directory.GetDirectories(Subfolder(Taking)).Order(StringComparer.Ordinal)
            from path in Directory.GetFiles(folder)
            select new TakenFile(path, Path.GetFileName(folder), Path.GetFileName(path));
        return files;
    }

    public TakenFile Take(FileInfo file)
    {
        var token = Guid.CreateVersion7().ToString("N");
        var path = Path.Combine(Directory.CreateDirectory(Path.Combine(Subfolder(Taking), token)).FullName, file.Name);
        try
        {
            File.Move(file.FullName, path);
            return new TakenFile(path, token, file.Name);
        }
        catch
        {
            Directory.Delete(Path.Combine(Subfolder(Taking), token));
            throw;
        }
    }

    /// <summary>The folder's standing reading options, a <c>name = value</c> on each line.</summary>
    public ReadOptions Options()
    {
        var path = Path.Combine(directory.FullName, OptionsFile);
        try
        {
            // A pipe has no length, and reading one would never end.
            var lines = new FileInfo(path) is { Exists: true, Length: > 0 } ? File.ReadAllLines(path) : [];
            var given = lines.Where(line => line.Trim() is [not '#', ..]).Select(ReadOption.NameAndValue);
            return ReadOption.Parse([("holds", holds.Spelling), .. given]);
        }
        catch (InputException fault)
        {
            throw new InputException($"{OptionsFile}: {fault.Message} Write each as name = value.");
        }
    }

    /// <summary>
    /// Moves a file to its last place. The note is written first, so that no rejected file is ever without its reason.
    /// </summary>
    public void PutAway(TakenFile file, bool wasStored, string? note)
    {
        var folder = Directory.CreateDirectory(Subfolder(wasStored ? Stored : Rejected)).FullName;

        // Room is left in the name for the token and the note's ending.
        var name = file.Name.Length > 60 ? file.Name[^60..] : file.Name;
        var path =
            System.Text.Encoding.UTF8.GetByteCount(file.Name) < 240 && !Path.Exists(Path.Combine(folder, file.Name))
                ? Path.Combine(folder, file.Name)
                : Path.Combine(folder, $"{file.Token}-{name}");
        if (note is not null)
        {
            File.WriteAllText($"{path}.{(wasStored ? "warnings" : "reason")}.txt", note + Environment.NewLine);
        }

        File.Move(file.Path, path);
        Directory.Delete(Path.Combine(Subfolder(Taking), file.Token));
    }

    // In the inbox itself the underscore keeps these apart from reservoirs' folders.
    private string Subfolder(string name) => Path.Combine(directory.FullName, reservoirId is null ? $"_{name}" : name);

    private static bool IsOrdinary(DirectoryInfo folder) =>
        folder.Name[0] is not ('.' or '_') && folder.Name != "lost+found" && folder.LinkTarget is null;

    // A folder that does not say that it is a feed may be anybody's archive, and is left alone.
    private static IEnumerable<InboxFolder> FeedsOf(DirectoryInfo reservoir)
    {
        yield return new InboxFolder(reservoir, reservoir.Name);
        var folders = reservoir.EnumerateDirectories("*", new EnumerationOptions { IgnoreInaccessible = true });
        foreach (
            var folder in folders.Where(folder =>
                IsOrdinary(folder) && folder.Name is not (Taking or Stored or Rejected)
            )
        )
        {
            var holds = HoldsWords.Find(folder.Name) ?? Holds.Inflow;
            if (holds != Holds.Inflow || File.Exists(Path.Combine(folder.FullName, OptionsFile)))
            {
                yield return new InboxFolder(folder, reservoir.Name, holds);
            }
        }
    }
}
