using System.Globalization;
using Microsoft.AspNetCore.Http;

namespace ReservoirForecaster.Tests.Intake;

/// <summary>
/// Three services, each paging as its documentation says. The flow is 100 on 1 December 2019, and rises by 1 a day.
/// </summary>
internal static class Agencies
{
    public const int Days = 30;
    private const int PageSize = 10;
    private static readonly DateOnly FirstDay = new(2019, 12, 1);

    /// <summary>One sensor's days, as California's CDEC serves them.</summary>
    public static string CdecCsv(List<SnowBasin.Day> days, string sensor, Func<SnowBasin.Day, double> read, string unit)
    {
        const string Header = "STATION_ID,DURATION,SENSOR_NUMBER,SENSOR_TYPE,DATE TIME,OBS DATE,VALUE,DATA_FLAG,UNITS";
        var rows = days.Select(day =>
            FormattableString.Invariant(
                $"{sensor},{day.Date:yyyyMMdd} 0000,{day.Date:yyyyMMdd} 0000,{read(day):F1}, ,{unit}"
            )
        );
        return string.Join("\r\n", rows.Prepend(Header));
    }

    public static Task AnswerAsync(HttpContext context)
    {
        var request = context.Request;
        object? answer = request.Path.Value switch
        {
            "/ogcapi/v1/collections/daily/items"
                when Has("monitoring_location_id", "parameter_code", "statistic_id", "time") => Usgs(request),
            "/rise/api/result" when Has("itemId", "dateTime[after]") && Accepts("application/vnd.api+json") => Rise(
                request
            ),
            "/cwms-data/timeseries" when Has("name", "office", "begin") && Accepts("version=2") => Cwms(request),
            _ => null,
        };
        return (answer is null ? Results.BadRequest() : Results.Json(answer)).ExecuteAsync(context);

        bool Has(params string[] parameters) => Array.TrueForAll(parameters, request.Query.ContainsKey);

        bool Accepts(string type) => $"{request.Headers.Accept}".Contains(type, StringComparison.Ordinal);
    }

    // Rows come in no order, and a full last page links to an empty one.
    private static object Usgs(HttpRequest request)
    {
        var page = Page(request, "cursor");
        var days = Enumerable
            .Range(0, Days)
            .Select(row => row * 7 % Days)
            .Skip(page * PageSize)
            .Take(PageSize)
            .ToList();
        var next = new { rel = "next", href = $"http://{request.Host}{LinkTo(request, "cursor", page + 1)}" };
        var features = days.Select(day => new
        {
            type = "Feature",
            properties = new
            {
                monitoring_location_id = $"{request.Query["monitoring_location_id"]}",
                parameter_code = "00060",
                statistic_id = "00003",
                time = FirstDay.AddDays(day),
                value = $"{100 + day}",
                unit_of_measure = "ft^3/s",
            },
        });
        return new
        {
            type = "FeatureCollection",
            features,
            links = days.Count == 0 ? [] : new[] { next },
        };
    }

    // The newest first, at local midnight in UTC, and with no unit.
    private static object Rise(HttpRequest request)
    {
        var page = Page(request, "page");
        var data = Enumerable
            .Range(0, Days)
            .Reverse()
            .Skip(page * PageSize)
            .Take(PageSize)
            .Select(day => new
            {
                type = "Result",
                attributes = new
                {
                    itemId = 1,
                    dateTime = $"{FirstDay.AddDays(day):O}T07:00:00+00:00",
                    result = 100 + day,
                },
            });
        var next = (page + 1) * PageSize < Days ? LinkTo(request, "page", page + 1) : null;
        return new
        {
            links = new { next },
            meta = new { totalItems = Days },
            data,
        };
    }

    // Each mean is stamped at its day's end.
    private static Dictionary<string, object?> Cwms(HttpRequest request)
    {
        var page = Page(request, "page");
        var firstEnd = new DateTimeOffset(FirstDay.AddDays(1), TimeOnly.MinValue, TimeSpan.FromHours(-6));
        return new()
        {
            ["name"] = $"{request.Query["name"]}",
            ["units"] = "cfs",
            ["time-zone"] = "US/Central",
            ["next-page"] = (page + 1) * PageSize < Days ? $"{page + 1}" : null,
            ["values"] = Enumerable
                .Range(page * PageSize, PageSize)
                .Select(day => new[] { firstEnd.AddDays(day).ToUnixTimeMilliseconds(), 100 + day, 0 }),
        };
    }

    private static int Page(HttpRequest request, string parameter) =>
        int.Parse(request.Query[parameter].FirstOrDefault() ?? "0", CultureInfo.InvariantCulture);

    private static string LinkTo(HttpRequest request, string parameter, int page) =>
        request.Path + QueryString.Create(request.Query.Where(pair => pair.Key != parameter)).Add(parameter, $"{page}");
}
