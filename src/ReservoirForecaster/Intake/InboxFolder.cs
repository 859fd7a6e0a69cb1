using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Intake;

/// <summary>A file that has been moved aside to be read. Its token names this one delivery of it.</summary>
internal sealed record TakenFile(string Path, string Token, string Name);

/// <summary>
/// One reservoir's folder in the inbox, and the moves between its subfolders. Each move is one atomic rename.
/// </summary>
internal sealed class InboxFolder(DirectoryInfo directory, bool isRoot)
{
    public const string OptionsFile = "options.txt";

    private const string Taking = "processing";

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
    public string? ReservoirId => isRoot ? null : directory.Name;

    /// <summary>The inbox and its reservoirs' folders. Links are not followed.</summary>
    public static IEnumerable<InboxFolder> In(DirectoryInfo inbox) =>
        inbox
            .EnumerateDirectories()
            .Where(folder =>
                folder.Name[0] is not ('.' or '_') && folder.Name != "lost+found" && folder.LinkTarget is null
            )
            .Select(folder => new InboxFolder(folder, isRoot: false))
            .Prepend(new InboxFolder(inbox, isRoot: true));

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
            return ReadOptions.Parse(
                from line in File.Exists(path) ? File.ReadAllLines(path) : []
                where line.Trim() is [not '#', ..]
                let parts = line.Split('=', 2, StringSplitOptions.TrimEntries)
                select (parts[0], parts.ElementAtOrDefault(1) ?? "true")
            );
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
        var folder = Directory.CreateDirectory(Subfolder(wasStored ? "processed" : "rejected")).FullName;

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
    private string Subfolder(string name) => Path.Combine(directory.FullName, isRoot ? $"_{name}" : name);
}
