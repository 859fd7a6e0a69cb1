using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

namespace ReservoirForecaster.Tests.Service;

public sealed class ObservationRouteTests(TestServer server) : DatabaseTest(server)
{
    private const string Route = "/api/reservoirs/lake/observations";

    [Fact]
    public async Task With_the_key_any_readable_body_is_stored_and_each_fault_is_a_problem()
    {
        await using var site = await Site.ReadyAsync([.. Connection, "--Forecaster:ApiKey=open-sesame"]);
        var http = site.Http;
        await ExpectProblemAsync(HttpStatusCode.Unauthorized, "Bearer", http, Route, "");
        http.DefaultRequestHeaders.Authorization = new("Bearer", "open-sesam");
        await ExpectProblemAsync(HttpStatusCode.Unauthorized, "Bearer", http, Route, "");
        http.DefaultRequestHeaders.Authorization = new("Bearer", "open-sesame");
        await ExpectProblemAsync(HttpStatusCode.NotFound, "?unit=", http, Route, Samples.Periods());

        using var form = new MultipartFormDataContent { { new StringContent(Samples.Periods()), "file", "flows.csv" } };
        (await http.PostAsync($"{Route}?unit=cfs", form, Cancellation)).EnsureSuccessStatusCode();
        var posted = await http.PostAsync(
            $"{Route}?readings=daily",
            new StringContent("""[{"date": "2020-01-01", "inflow": 5}]"""),
            Cancellation
        );

        Assert.Equal(
            1,
            (await posted.Content.ReadFromJsonAsync<JsonElement>(Cancellation)).GetProperty("new").GetInt32()
        );
        await ExpectProblemAsync(
            HttpStatusCode.BadRequest,
            "item 2",
            http,
            Route,
            """[{"date": "2020-01-02", "inflow": 5}, {"date": "2020-02-31", "inflow": 5}]"""
        );
        await ExpectProblemAsync(
            HttpStatusCode.BadRequest,
            "not a reading option",
            http,
            $"{Route}?reading=daily",
            "2020-01-02,5"
        );
        Assert.Equal(240, await CountAsync("observations"));
        Assert.Equal(1, await CountAsync("daily_readings"));
        Assert.Equal(
            ["rejected", "stored", "stored", "rejected", "rejected"],
            await QueryAsync<string>("select outcome from ingests where source = 'http' order by id")
        );
        Assert.DoesNotContain("open-sesam", site.Output + await http.GetStringAsync("/metrics", Cancellation));
    }

    [Fact]
    public async Task With_no_key_set_the_route_is_off()
    {
        await using var site = await Site.ReadyAsync(Connection);
        site.Http.DefaultRequestHeaders.Authorization = new("Bearer", "");

        await ExpectProblemAsync(HttpStatusCode.Forbidden, "ApiKey", site.Http, $"{Route}?unit=cfs", Samples.Periods());
    }

    private static async Task ExpectProblemAsync(
        HttpStatusCode status,
        string detail,
        HttpClient http,
        string route,
        string body
    )
    {
        var response = await http.PostAsync(route, new StringContent(body), Cancellation);

        Assert.Equal(status, response.StatusCode);
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        Assert.Contains(
            detail,
            (await response.Content.ReadFromJsonAsync<JsonElement>(Cancellation)).GetProperty("detail").GetString()
        );
    }
}
