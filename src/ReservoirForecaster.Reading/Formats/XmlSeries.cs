using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>
/// Reads Delft-FEWS PI-XML and WaterML 2.0, a grid for each series. Other XML is read as nested JSON is.
/// </summary>
internal sealed class XmlSeries
{
    private readonly List<Grid> _grids = [];
    private readonly List<SeriesPoint> _points = [];
    private readonly Dictionary<string, string> _facts = [];
    private string _offset = "";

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
            if (series._grids.Count == 0)
            {
                series._grids.AddRange(NestedSeries.In(Node.Of(XElement.Parse(text)), "XML"));
            }
        }
        catch (XmlException exception)
        {
            throw new UnreadableException(
                text.Contains("<!DOCTYPE", StringComparison.OrdinalIgnoreCase)
                    ? "it is a web page with no table, or XML with a DTD, and neither is read. "
                        + "Download the data as CSV, or remove the DOCTYPE."
                    : $"it is not well-formed XML: {exception.Message} Export it again."
            );
        }

        if (series._grids.Count > 0)
        {
            return series._grids;
        }

        throw new UnreadableException("it is XML with no time series. Export Delft-FEWS PI-XML, WaterML or CSV.");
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

    private void Close(string element, bool isRoot)
    {
        if (element is "series" or "OM_Observation" || isRoot)
        {
            EndSeries(element == "series" ? "Delft-FEWS PI-XML" : "WaterML 2.0");
        }
    }

    private void Open(XmlReader element, int line)
    {
        switch (element.LocalName)
        {
            case "event":
                var time = element.GetAttribute("time") is { } clock ? $" {clock}{_offset}" : "";
                _points.Add(
                    new SeriesPoint(
                        line,
                        element.GetAttribute("date") + time,
                        element.GetAttribute("value") ?? "",
                        SeriesPoint.IsUnreliable(element.GetAttribute("flag"))
                    )
                );
                break;
            case "MeasurementTVP":
                _points.Add(new SeriesPoint(line, "", ""));
                break;
            case "observedProperty":
                _facts["parameterId"] = Describe(element);
                break;
            case "featureOfInterest":
                _facts["locationId"] = Describe(element);
                break;
            case "interpolationType":
                _facts["type"] = Link(element, "href")?.Split('/', '#')[^1] ?? Describe(element);
                break;
            case "uom":
                TakeUnit(Describe(element), line);
                break;
            case "name" when Link(element, "title") is "Maximum" or "Minimum" or "Median":
                _facts["qualifierId"] = Describe(element);
                break;
        }
    }

    private void TakeUnit(string unit, int line)
    {
        _facts.TryAdd("units", unit);
        if (_facts["units"] != unit)
        {
            throw new UnreadableException($"its unit changes within a series at line {line}. Export it in one unit.");
        }
    }

    private void Take(string element, string? parent, string text)
    {
        if (element == "timeZone" && parent == "TimeSeries")
        {
            _offset = TimeText.OffsetText(text);
        }
        else if (parent is "header" or "MeasurementTimeseriesMetadata")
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
            var type = _facts.GetValueOrDefault("type", "");
            string?[] name =
            [
                _facts.GetValueOrDefault("parameterId", "value"),
                _facts.GetValueOrDefault("qualifierId")?.Trim(),
                _facts.GetValueOrDefault("ensembleMemberIndex") ?? _facts.GetValueOrDefault("ensembleMemberId"),
            ];
            var facts = new SeriesFacts
            {
                Station = _facts.GetValueOrDefault("locationId"),
                Parameter = string.Join(' ', name.OfType<string>()),
                Statistic = _facts.ContainsKey("qualifierId") ? null : StatisticOf(type),
                Unit = _facts.GetValueOrDefault("units"),
                MissingValue = _facts.GetValueOrDefault("missVal"),
                Stamped =
                    type is "accumulative" or "mean" || type.EndsWith("Prec", StringComparison.OrdinalIgnoreCase)
                        ? Stamped.End
                        : null,
            };
            _grids.Add(SeriesGrid.Of(format, "line", facts, _points.Select(Timed)));
        }

        _points.Clear();
        _facts.Clear();
    }

    private string? StatisticOf(string type) =>
        type switch
        {
            _ when _facts.GetValueOrDefault("cumulative") is "true" or "1" => "cumulative",
            ['M', 'a', 'x', ..] => "maximum",
            ['M', 'i', 'n', ..] => "minimum",
            _ => null,
        };

    // An equidistant series gives its first time and its spacing, which is a duration such as P1D or P1M.
    private SeriesPoint Timed(SeriesPoint point, int index)
    {
        var hasBase = DateTimeOffset.TryParse(
            _facts.GetValueOrDefault("baseTime"),
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var first
        );
        if (point.Time.Length > 0 || !hasBase || !_facts.TryGetValue("spacing", out var spacing))
        {
            return point;
        }

        try
        {
            var time = spacing == "P1M" ? first.AddMonths(index) : first + index * XmlConvert.ToTimeSpan(spacing);
            return point with { Time = time.ToString("yyyy-MM-ddTHH:mm:sszzz", CultureInfo.InvariantCulture) };
        }
        catch (Exception exception)
            when (exception is FormatException or OverflowException or ArgumentOutOfRangeException)
        {
            throw new UnreadableException(
                $"its spacing {Wording.Quote(spacing)} gives no time at line {point.Line}. "
                    + "Export it with a time for each value."
            );
        }
    }
}
