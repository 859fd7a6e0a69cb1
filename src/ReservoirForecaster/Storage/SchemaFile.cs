using System.Security.Cryptography;
using System.Text;

namespace ReservoirForecaster.Storage;

/// <summary>An embedded file of <c>db</c>: a migration, or the definition of a function or a view.</summary>
/// <param name="Name">A migration's file name; a definition's, with its folder.</param>
/// <param name="Sql">Its text.</param>
internal sealed record SchemaFile(string Name, string Sql)
{
    private const string Migrations = "migrations/";

    /// <summary>In the order in which they are applied: migrations, functions and views, each after those that it uses.</summary>
    public static IReadOnlyList<SchemaFile> All { get; } =
    [.. In(Migrations), .. AfterThoseTheyUse(In("functions/")), .. AfterThoseTheyUse(In("views/"))];

    /// <summary>Its row in <c>schema_versions</c>. A definition's has a hash, so that a change shows.</summary>
    public string Entry =>
        IsDefinition(Name) ? $"{Name} {Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Sql)))}" : Name;

    public static bool IsDefinition(string entry) => entry.Contains('/', StringComparison.Ordinal);

    private static List<SchemaFile> In(string folder)
    {
        var names = typeof(SchemaFile).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal);
        return [.. names.Where(name => name.StartsWith(folder, StringComparison.Ordinal)).Select(Load)];
    }

    private static SchemaFile Load(string resource)
    {
        using var reader = new StreamReader(
            typeof(SchemaFile).Assembly.GetManifestResourceStream(resource) ?? Stream.Null
        );
        return new SchemaFile(resource.Replace(Migrations, "", StringComparison.Ordinal), reader.ReadToEnd());
    }

    private static IEnumerable<SchemaFile> AfterThoseTheyUse(List<SchemaFile> files)
    {
        return files.OrderBy(Depth);

        int Depth(SchemaFile file) =>
            files.Where(other => other != file && file.Uses(other)).Max(other => (int?)Depth(other) + 1) ?? 0;
    }

    private bool Uses(SchemaFile other)
    {
        var name = Path.GetFileNameWithoutExtension(other.Name);
        string[] uses = [$"from {name}", $"join {name}", $" {name}("];
        return Array.Exists(uses, use => Sql.Contains(use, StringComparison.Ordinal));
    }
}
