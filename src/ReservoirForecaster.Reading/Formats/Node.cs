using System.Net;
using System.Text.Json;
using System.Xml.Linq;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>A part of a JSON or XML document, with what differs between the two left out.</summary>
/// <param name="Name">Its key or its tag. An array's items have the array's.</param>
/// <param name="Text">Null where it has parts instead.</param>
/// <param name="Parts">An object's fields, or a list's items.</param>
/// <param name="IsList">Whether those are items.</param>
internal sealed record Node(string Name, string? Text, Node[] Parts, bool IsList = false)
{
    public static Node Of(JsonElement element, string name = "") =>
        element.ValueKind switch
        {
            JsonValueKind.Object => new(
                name,
                null,
                [.. element.EnumerateObject().Select(field => Of(field.Value, field.Name))]
            ),
            JsonValueKind.Array => new(
                name,
                null,
                [.. element.EnumerateArray().Select(item => Of(item, name))],
                IsList: true
            ),
            JsonValueKind.Null => new(name, "", []),
            JsonValueKind.Number when element.TryGetDouble(out var number) => new(name, CellText.Of(number), []),
            _ => new(name, element.ToString(), []),
        };

    /// <summary>
    /// Attributes are fields, elements of one name are a list, and the text beside attributes is their "value".
    /// </summary>
    public static Node Of(XElement element)
    {
        var name = element.Name.LocalName;
        Node[] attributes =
        [
            .. element
                .Attributes()
                .Where(attribute => !attribute.IsNamespaceDeclaration)
                .Select(attribute => new Node(attribute.Name.LocalName, attribute.Value, [])),
        ];
        if (!element.HasElements)
        {
            var text = element.Value.Trim();
            var hasValue = text.Length == 0 && Array.Exists(attributes, attribute => attribute.Name == "value");
            Node[] fields = hasValue ? attributes : [.. attributes, new("value", text, [])];
            return attributes.Length == 0 ? new(name, text, []) : new(name, null, fields);
        }

        var children = element
            .Elements()
            .Select(Of)
            .GroupBy(
                child => child.Name,
                (tag, same) =>
                    same.ToArray() switch
                    {
                        [{ Text: not null } plain] => plain,
                        var items => new Node(tag, null, items, IsList: true),
                    }
            );
        return new(name, null, [.. attributes, .. children]);
    }

    /// <summary>
    /// Every text in it, by key. A "value" is known by the name beside it or else by its holder's key, as in
    /// <c>{"name": "Statistic", "value": "Mean"}</c>.
    /// </summary>
    public IEnumerable<(string Key, string Text)> Facts()
    {
        if (Text is not null)
        {
            return [(Name, WebUtility.HtmlDecode(Text))];
        }

        if (IsList || Field("value")?.Text is not { } value)
        {
            return Parts.SelectMany(part => part.Facts());
        }

        return [(Field("name")?.Text ?? Name, WebUtility.HtmlDecode(value))];
    }

    /// <summary>An object's texts, with those of the objects inside it. Lists are left out.</summary>
    public IEnumerable<Node> Fields() =>
        IsList ? [] : Parts.SelectMany(part => part.Text is null ? part.Fields() : [part]);

    private Node? Field(string name) => Array.Find(Parts, part => part.Name == name);
}
