using System.Globalization;
using System.Xml;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>Reads Delft-FEWS PI-XML and WaterML 2.0, a grid of location, date and value for each series.</summary>
internal sealed class XmlSeries
{
    private readonly List<Grid> _grids = [];
    private readonly List<(int Line, string Time, string Value)> _points = [];
    private readonly Dictionary<string, string> _facts = [];

    public static List<Grid> Read(string text)
    {
        var series = new XmlSeries();
        try
        {
            using var reader = XmlReader.Create(
                new StringReader(text),
                new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, IgnoreWhitespace = true }
            );
            series.Walk(reader);
        }
        catch (XmlException exception)
        {
            throw new UnreadableException(
                text.Contains("<!DOCTYPE", StringComparison.OrdinalIgnoreCase)
                    ? "it is a web page, or XML with a DTD, and neither is read. "
                        + "Download the data as CSV, or remove the DOCTYPE."
                    : $"it is not well-formed XML: {exception.Message} Export it again."
            );
        }

        if (series._grids.Count > 0)
        {
            return series._grids;
        }

        throw new UnreadableException(
            "it is XML with no Delft-FEWS PI or WaterML 2.0 time series. Export one of those, or CSV."
        );
    }

    private static string Describe(XmlReader element) =>
        element.GetAttribute("code") ?? Link(element, "title") ?? Link(element, "href")?.Split('/', '#', '=')[^1] ?? "";

    private static string? Link(XmlReader element, string name) =>
        element.GetAttribute(name, "http://www.w3.org/1999/xlink");

    private void Walk(XmlReader reader)
    {
        var path = new Stack<string>();
        var lines = reader as IXmlLineInfo;
        while (reader.Read())
        {
            if (reader.Depth > Limits.Depth)
            {
                throw new UnreadableException(
                    $"its XML is nested deeper than the limit of {Limits.Depth} at line {lines?.LineNumber}. "
                        + "Export it again."
                );
            }

            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    Open(reader, lines?.LineNumber ?? 0);
                    if (!reader.IsEmptyElement)
                    {
                        path.Push(reader.LocalName);
                    }

                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA:
                    Take(path.Peek(), path.ElementAtOrDefault(1), reader.Value.Trim());
                    break;
                case XmlNodeType.EndElement:
                    Close(path.Pop(), isRoot: reader.Depth == 0);
                    break;
            }
        }
    }

    private void Open(XmlReader element, int line)
    {
        switch (element.LocalName)
        {
            case "event":
                _points.Add(
                    (
                        line,
                        $"{element.GetAttribute("date")} {element.GetAttribute("time")}",
                        element.GetAttribute("value") ?? ""
                    )
                );
                break;
            case "MeasurementTVP":
                _points.Add((line, "", ""));
                break;
            case "observedProperty":
                _facts["parameterId"] = Describe(element);
                break;
            case "featureOfInterest":
                _facts["locationId"] = Describe(element);
                break;
            case "uom" when _facts.TryAdd("units", Describe(element)) || _facts["units"] == Describe(element):
                break;
            case "uom":
                throw new UnreadableException(
                    $"its unit changes within a series at line {line}. Export it in one unit."
                );
            case "name" when Link(element, "title") is "Maximum" or "Minimum" or "Median":
                _facts["qualifierId"] = Describe(element);
                break;
        }
    }

    private void Close(string element, bool isRoot)
    {
        if (element is "series" or "OM_Observation" || isRoot)
        {
            EndSeries(element == "series" ? "Delft-FEWS PI-XML" : "WaterML 2.0");
        }
    }

    private void Take(string element, string? parent, string text)
    {
        if (parent == "header")
        {
            _facts[element] = element == "qualifierId" ? $"{_facts.GetValueOrDefault(element)} {text}" : text;
        }
        else if (parent == "MeasurementTVP" && element is "time" or "value" && _points.Count > 0)
        {
            _points[^1] = element == "time" ? _points[^1] with { Time = text } : _points[^1] with { Value = text };
        }
    }

    private void EndSeries(string format)
    {
        if (_points.Count > 0)
        {
            var qualifier = _facts.GetValueOrDefault("qualifierId")?.Trim();
            var member = _facts.GetValueOrDefault("ensembleMemberIndex");
            var name = $"{_facts.GetValueOrDefault("parameterId", "value")} {qualifier} {member}".TrimEnd();
            var missing = Number(_facts.GetValueOrDefault("missVal", ""));
            var grid = new Grid(format);
            grid.AddRow(
                0,
                "location",
                "date",
                _facts.GetValueOrDefault("units") is [_, ..] unit ? $"{name} ({unit})" : name
            );
            foreach (var (line, time, value) in _points.Where(point => point.Time.Length + point.Value.Length > 0))
            {
                var cell = Number(value) switch
                {
                    null => value,
                    var code when code == missing => "",
                    var number => CellText.Of(number),
                };
                grid.AddRow(line, _facts.GetValueOrDefault("locationId", ""), time, cell);
            }

            _grids.Add(grid.Seal());
        }

        _points.Clear();
        _facts.Clear();

        static double? Number(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
                ? number
                : null;
    }
}
