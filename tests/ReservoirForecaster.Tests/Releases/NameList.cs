using System.Text.Json;

namespace ReservoirForecaster.Tests.Releases;

/// <summary>The names that one part of the program offers, such as a command's options or a CSV's columns.</summary>
/// <param name="Subject">Starts with "ordered" where a caller may rely on the names' positions.</param>
/// <param name="Names">As the program gives them.</param>
internal sealed record NameList(string Subject, string[] Names)
{
    private const string Ordered = "ordered ";
    private const string Separator = " => ";

    public bool IsOrdered => Subject.StartsWith(Ordered, StringComparison.Ordinal);

    public static NameList InOrder(string subject, IEnumerable<string> names) => new(Ordered + subject, [.. names]);

    public static NameList InAnyOrder(string subject, IEnumerable<string> names) =>
        new(subject, [.. names.Distinct().Order(StringComparer.Ordinal)]);

    public static NameList OfCsv(string subject, string csv) =>
        InOrder($"columns of {subject}", csv.Split('\n')[0].TrimEnd().Split(','));

    /// <summary>The fields of a value and of everything in it. An array's first item speaks for the rest.</summary>
    public static IEnumerable<NameList> OfJson(string subject, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            return value.EnumerateArray().Take(1).SelectMany(item => OfJson($"{subject}[]", item));
        }

        if (value.ValueKind != JsonValueKind.Object)
        {
            return [];
        }

        var fields = value.EnumerateObject().ToList();
        var own = InOrder($"fields of {subject}", fields.Select(field => field.Name));
        return fields.SelectMany(field => OfJson($"{subject}.{field.Name}", field.Value)).Prepend(own);
    }

    public static NameList Parse(string line)
    {
        var parts = line.Split(Separator);
        return new NameList(parts[0], parts[1].Split(' '));
    }

    public override string ToString() => Subject + Separator + string.Join(' ', Names);
}
