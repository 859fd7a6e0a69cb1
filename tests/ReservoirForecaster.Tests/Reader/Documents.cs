namespace ReservoirForecaster.Tests.Reader;

/// <summary>Small documents in the shapes that agencies serve, written from their specifications.</summary>
internal static class Documents
{
    public const string UsgsWaterServices = """
        {"name": "ns1:timeSeriesResponseType", "value": {"queryInfo": {"note": [{"value": "2", "title": "version"}]},
         "timeSeries": [
          {"sourceInfo": {"siteName": "A RIVER", "siteCode": [{"value": "01000000"}]},
           "variable": {"variableCode": [{"value": "00010"}], "variableName": "Temperature, water",
             "unit": {"unitCode": "deg C"}},
           "values": [{"value": [{"value": "4.5", "qualifiers": ["P"], "dateTime": "2019-06-01T00:00:00.000"}]}]},
          {"sourceInfo": {"siteName": "A RIVER", "siteCode": [{"value": "01000000"}]},
           "variable": {"variableCode": [{"value": "00060"}], "variableName": "Streamflow, ft&#179;/s",
             "unit": {"unitCode": "ft3/s"}, "noDataValue": -999999.0},
           "values": [{"value": [
             {"value": "310.5", "qualifiers": ["P"], "dateTime": "2019-06-01T00:00:00.000"},
             {"value": "298", "qualifiers": ["P"], "dateTime": "2019-06-02T00:00:00.000"},
             {"value": "-999999", "qualifiers": ["P"], "dateTime": "2019-06-03T00:00:00.000"}]}]}]}}
        """;

    public const string UsgsWaterData = """
        {"type": "FeatureCollection", "numberReturned": 2, "timeStamp": "2019-07-01T10:00:00Z", "features": [
          {"type": "Feature", "id": "b", "geometry": {"type": "Point", "coordinates": [-83.1, 34.2]},
           "properties": {"last_modified": "2019-06-20T01:02:03+00:00", "monitoring_location_id": "USGS-01000000",
             "parameter_code": "00060", "statistic_id": "00003", "time": "2019-06-02", "value": "298",
             "unit_of_measure": "ft^3/s", "approval_status": "Provisional"}},
          {"type": "Feature", "id": "a", "geometry": {"type": "Point", "coordinates": [-83.1, 34.2]},
           "properties": {"last_modified": "2019-06-21T01:02:03+00:00", "monitoring_location_id": "USGS-01000000",
             "parameter_code": "00060", "statistic_id": "00003", "time": "2019-06-01", "value": "310.5",
             "unit_of_measure": "ft^3/s", "approval_status": "Provisional"}}]}
        """;

    // Stamped at the end of 1 and 2 June, in Chicago.
    public const string Cwms = """
        {"name": "Lake.Flow-In.Ave.1Day.1Day.Rev", "office-id": "SWT", "units": "cfs", "interval": "PT24H",
         "time-zone": "America/Chicago", "page-size": 500, "total": 2,
         "value-columns": [{"name": "date-time", "ordinal": 1}, {"name": "value", "ordinal": 2}],
         "values": [[1559451600000, 310.5, 0], [1559538000000, 298, 0]]}
        """;

    public const string Awdb = """
        [{"stationTriplet": "09000000:CO:USGS", "data": [
          {"stationElement": {"elementCode": "SRDOO", "ordinal": 1, "durationName": "DAILY", "storedUnitCode": "cfs",
             "originalUnitCode": "m3/s", "beginDate": "1950-10-01 00:00", "endDate": "2100-01-01 00:00"},
           "values": [{"date": "2019-06-01", "value": 310.5}, {"date": "2019-06-02", "value": 298}]}]}]
        """;

    public const string Rise = """
        {"links": {"self": "/rise/api/result?itemId=1"}, "meta": {"totalItems": 2, "itemsPerPage": 25}, "data": [
          {"id": "/rise/api/result/8", "type": "Result", "attributes": {"_id": 8, "itemId": 1, "locationId": 7,
             "dateTime": "2019-06-02T07:00:00+00:00", "result": 298, "createDate": "2019-06-05T10:00:00+00:00"}},
          {"id": "/rise/api/result/9", "type": "Result", "attributes": {"_id": 9, "itemId": 1, "locationId": 7,
             "dateTime": "2019-06-01T07:00:00+00:00", "result": 310.5, "createDate": "2019-06-04T10:00:00+00:00"}}]}
        """;

    public const string FewsJson = """
        {"version": "1.28", "timeZone": "0.0", "timeSeries": [
          {"header": {"type": "instantaneous", "locationId": "lake", "parameterId": "Q.inflow", "missVal": "-999.0",
             "units": "cfs", "startDate": {"date": "2019-06-01", "time": "00:00:00"}},
           "events": [{"date": "2019-06-01", "time": "00:00:00", "value": "310.5", "flag": "0"},
             {"date": "2019-06-02", "time": "00:00:00", "value": "298", "flag": "0"},
             {"date": "2019-06-03", "time": "00:00:00", "value": "-999.0", "flag": "8"}]}]}
        """;

    public const string ListsSideBySide = """
        {"latitude": 59.9, "elevation": 12, "daily": {"time": ["2019-06-01", "2019-06-02"], "river_discharge": [310.5, 298]}}
        """;

    public const string WaterMl1 = """
        <timeSeriesResponse xmlns="http://www.cuahsi.org/waterML/1.1/"><timeSeries>
          <sourceInfo><siteName>A RIVER</siteName><siteCode>01000000</siteCode></sourceInfo>
          <variable><variableCode>00060</variableCode><variableName>Streamflow</variableName>
            <unit><unitCode>ft3/s</unitCode></unit><noDataValue>-999999.0</noDataValue></variable>
          <values><value qualifiers="A" dateTime="2019-06-01T00:00:00.000">310.5</value>
            <value qualifiers="A" dateTime="2019-06-02T00:00:00.000">298</value>
            <value dateTime="2019-06-03T00:00:00.000">-999999</value></values>
        </timeSeries></timeSeriesResponse>
        """;

    public const string WebPage = """
        <!DOCTYPE html><html><body><table><tr><td><a href="/">Home</a></td><td>Page 1</td></tr></table>
        <table><caption>Upper Lake</caption>
          <tr><th rowspan="2">Date<th rowspan="2">Level (ft)<th colspan="2">Flow (cfs)
          <tr><th>Inflow<th>Outflow
          <tr><td>2019-06-01<td>512.3<td><b>310.5</b><td>120
          <tr><td>2019-06-02<td>512.4<td>298&nbsp;<td>120
        </table></body></html>
        """;

    /// <summary>Each gives 1 and 2 June 2019 flows of 310.5 and 298.</summary>
    public static Dictionary<string, string> OfTwoDays { get; } =
        new()
        {
            [nameof(UsgsWaterServices)] = UsgsWaterServices,
            [nameof(UsgsWaterData)] = UsgsWaterData,
            [nameof(Cwms)] = Cwms,
            [nameof(Awdb)] = Awdb,
            [nameof(Rise)] = Rise,
            [nameof(FewsJson)] = FewsJson,
            [nameof(ListsSideBySide)] = ListsSideBySide,
            [nameof(WaterMl1)] = WaterMl1,
            [nameof(WebPage)] = WebPage,
        };

    /// <summary>Delft-FEWS PI-XML in UTC. Each event is a date, a time, a value and perhaps a flag.</summary>
    public static string Pi(string header, params string[] events) =>
        $"<TimeSeries xmlns='http://www.wldelft.nl/fews/PI'><timeZone>0.0</timeZone>{PiSeries(header, events)}</TimeSeries>";

    public static string PiSeries(string header, params string[] events)
    {
        var elements = events
            .Select(text => text.Split(' '))
            .Select(parts =>
                $"<event date='{parts[0]}' time='{parts[1]}' value='{parts[2]}' flag='{parts.ElementAtOrDefault(3) ?? "0"}'/>"
            );
        return $"""
            <series><header>{header}<locationId>lake</locationId><parameterId>Q.inflow</parameterId>
            <units>m3/s</units></header>
            {string.Join('\n', elements)}</series>
            """;
    }

    /// <summary>WaterML 2.0. Each point is a value, after its time if it has one.</summary>
    public static string WaterMl2(string unit, string interpolation, string metadata, params string[] points)
    {
        var elements = points
            .Select(text => text.Split(' '))
            .Select(parts => (Time: parts.Length > 1 ? $"<w:time>{parts[0]}</w:time>" : "", Value: parts[^1]))
            .Select(point =>
                $"<w:point><w:MeasurementTVP>{point.Time}<w:value>{point.Value}</w:value></w:MeasurementTVP></w:point>"
            );
        return $"""
            <w:Collection xmlns:w="http://www.opengis.net/waterml/2.0" xmlns:om="http://www.opengis.net/om/2.0"
              xmlns:x="http://www.w3.org/1999/xlink"><om:OM_Observation><om:observedProperty x:title="Discharge"/>
              <w:MeasurementTimeseries><w:metadata><w:MeasurementTimeseriesMetadata>{metadata}</w:MeasurementTimeseriesMetadata></w:metadata>
                <w:defaultPointMetadata><w:uom code="{unit}"/>
                  <w:interpolationType x:href="http://www.opengis.net/def/waterml/2.0/interpolationType/{interpolation}"/>
                </w:defaultPointMetadata>
                {string.Join('\n', elements)}
              </w:MeasurementTimeseries></om:OM_Observation></w:Collection>
            """;
    }
}
