using System.Text.Json;
using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>
/// Reads JSON: flat objects such as <c>[{"date": "2024-06-01", "inflow": 310}]</c>, or any <see cref="NestedSeries"/>.
/// </summary>
internal static class JsonRows
{
    private const string Format = "JSON";
    private const string Remedy = """Send [{"date": "2024-06-01", "value": 310}, ...].""";

    public static List<Grid> Read(string text)
    {
        var root = InPairs(Parse(text));
        var items = root.IsList ? root.Parts : [root];
        var areFlat = Array.TrueForAll(items, item =>
            item is { IsList: false, Text: null } && Array.TrueForAll(item.Parts, part => part.Text is not null)
        );
        if (areFlat && items.Length > 0)
        {
            return [NestedSeries.TableOf(items, Format)];
        }

        if (NestedSeries.In(root, Format) is [_, ..] series)
        {
            return series;
        }

        if (Array.FindIndex(items, item => item.IsList || item.Text is not null) is >= 0 and var index)
        {
            throw new UnreadableException($"item {index + 1} is not an object. {Remedy}");
        }

        // The fields of a lone object with lists in it are an envelope's, and no reading.
        var isAnEnvelope = !root.IsList && HasAList(root, _ => true);
        if (isAnEnvelope || items.Length == 0)
        {
            var isAnError = root.Parts.Any(part => Words.Key(part.Name) is "error" or "errors" or "message");
            throw new UnreadableException($"it has no list of dated values. {Remedy}")
            {
                HasNoReadings = !isAnError && HasAList(root, list => list.Parts.Length == 0),
            };
        }

        return [NestedSeries.TableOf(items, Format)];
    }

    // A list in which dates and values alternate becomes a list of pairs.
    private static Node InPairs(Node node)
    {
        if (node is not { IsList: true, Parts: [{ Text: { } first }, { Text: { } second }, ..] })
        {
            var holdsAList = Array.Exists(node.Parts, part => part.Text is null);
            return holdsAList ? node with { Parts = Array.ConvertAll(node.Parts, InPairs) } : node;
        }

        var alternates = node.Parts.Length > 2 && DateText.Parse(first) is not null && DateText.Parse(second) is null;
        return alternates
            ? node with
            {
                Parts = [.. node.Parts.Chunk(2).Select(pair => node with { Parts = pair })],
            }
            : node;
    }

    private static bool HasAList(Node node, Predicate<Node> test) =>
        (node.IsList && test(node)) || Array.Exists(node.Parts, part => HasAList(part, test));

    private static Node Parse(string text)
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
            return Node.Of(document.RootElement);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            var place = exception is JsonException { LineNumber: { } line } ? $" at line {line + 1}" : "";
            throw new UnreadableException(
                $"it is not valid JSON{place}: {exception.Message.Split(" LineNumber")[0]} Fix it and send it again."
            );
        }
    }
}
