using System.Text.Json;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>
/// Reads a JSON array of flat objects, such as <c>[{"date": "2024-06-01", "inflow": 310}]</c>. Their keys are the
/// header.
/// </summary>
internal static class JsonRows
{
    public static Grid Read(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(
                text,
                new JsonDocumentOptions
                {
                    MaxDepth = Limits.Depth,
                    AllowTrailingCommas = true,
                    AllowDuplicateProperties = false,
                }
            );
            var root = document.RootElement;
            List<JsonElement> items = root.ValueKind == JsonValueKind.Array ? [.. root.EnumerateArray()] : [root];
            var index = items.FindIndex(item => item.ValueKind != JsonValueKind.Object);
            if (index >= 0)
            {
                throw new UnreadableException(
                    $$"""item {{index + 1}} is not an object. Send [{"date": "2024-06-01", "inflow": 310}, ...]."""
                );
            }

            return ToGrid(items);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            var place = exception is JsonException { LineNumber: { } line } ? $" at line {line + 1}" : "";
            throw new UnreadableException(
                $"it is not valid JSON{place}: {exception.Message.Split(" LineNumber")[0]} Mend it and send it again."
            );
        }
    }

    private static Grid ToGrid(List<JsonElement> items)
    {
        string[] keys =
        [
            .. items
                .SelectMany(item => item.EnumerateObject())
                .Select(property => property.Name)
                .Distinct()
                .Take(Limits.Columns + 1),
        ];
        var grid = new Grid("JSON") { RowNoun = "item" };
        grid.AddRow(0, keys);
        foreach (var (index, item) in items.Index())
        {
            grid.AddRow(
                index + 1,
                Array.ConvertAll(keys, key => item.TryGetProperty(key, out var value) ? Text(value) : "")
            );
        }

        return grid.Seal();
    }

    private static string Text(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => "",
            JsonValueKind.Number when value.TryGetDouble(out var number) => CellText.Of(number),
            JsonValueKind.Array or JsonValueKind.Object => "nested JSON",
            _ => value.ToString(),
        };
}
