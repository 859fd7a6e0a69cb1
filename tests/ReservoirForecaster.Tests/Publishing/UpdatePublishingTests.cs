using System.Globalization;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Xml.Linq;
using Npgsql;

namespace ReservoirForecaster.Tests.Publishing;

public sealed class UpdatePublishingTests(TestServer server) : DatabaseTest(server)
{
    private const string Current = "forecast_updates where superseded_at is null";

    private static readonly SnowBasin Basin = new(years: 15, seed: 1);

    [Fact]
    public async Task New_days_publish_updates_with_no_refit_and_leave_the_forecast_as_it_was()
    {
        await FeedAsync(until: "2019-05-01");
        var issued = await ScalarAsync<string>("select f::text from forecasts f");
        Assert.Equal(0, await CountAsync("forecast_updates"));

        await FeedAsync(until: "2019-05-11");
        await FeedAsync(until: "2019-05-21");
        await RunOnceAsync();

        Assert.Equal(issued, await ScalarAsync<string>("select f::text from forecasts f"));
        Assert.Equal(1, await CountAsync("model_fits"));
        Assert.Equal(1, await CountAsync("outlooks join forecasts f using (mean) where lead = 1"));
        Assert.Equal(
            [("period", "2019-05-01", "m3/s"), ("next_period", "2019-06-01", "m3/s"), ("season", "2019-04-01", "MCM")],
            await QueryAsync<(string, string, string)>(
                $"select span, window_start::text, unit from {Current} and as_of = '2019-05-20' order by id"
            )
        );
        Assert.Equal(6, await CountAsync("forecast_updates"));
        Assert.Equal("2019-05-20", await ScalarAsync<string>("select update_as_of::text from latest_forecasts"));
    }

    [Fact]
    public async Task The_service_the_forecast_command_the_backtest_and_status_agree()
    {
        await FeedAsync(until: "2019-05-11");
        var published = await ScalarAsync<double>("select update_mean from latest_forecasts");

        var forecast = (
            await Command.RunAsync(["forecast", "-", "--format", "json"], Basin.DailyCsv("2019-05-11"))
        ).Succeeded();
        var backtest = (
            await Command.RunAsync(
                ["backtest", "-", "--from", "2019-05", "--as-of-day", "10", "--format", "json"],
                Basin.DailyCsv()
            )
        ).Succeeded();
        var status = (await RunAsync("status", "--format", "json")).Succeeded();

        Close.Relative(published, forecast.Json[0].GetProperty("update_mean").GetDouble(), 1e-9);
        Close.Relative(published, backtest.Json.GetProperty("forecasts")[0].GetProperty("mean").GetDouble(), 1e-9);
        Close.Relative(published, status.Json[0].GetProperty("update_mean").GetDouble(), 1e-9);
    }

    [Fact]
    public async Task A_revised_day_supersedes_that_days_update_and_a_withdrawn_one_takes_its_update_with_it()
    {
        await FeedAsync(until: "2019-05-11");
        await ExecuteAsync("update daily_readings set inflow = inflow * 1.2 where date = '2019-05-09'");
        await IngestAsync();

        var means = await QueryAsync<double>("select mean from forecast_updates where span = 'period' order by id");
        Assert.True(means is [var first, var revised] && revised > first);
        Assert.Equal(3, await CountAsync(Current));
        await Assert.ThrowsAsync<PostgresException>(() => ExecuteAsync("update forecast_updates set mean = mean + 1"));

        await ExecuteAsync("delete from daily_readings where date > '2019-05-07'");
        await IngestAsync();

        Assert.Equal(["2019-05-07"], await QueryAsync<string>($"select distinct as_of::text from {Current}"));
    }

    [Fact]
    public async Task Updates_are_scored_in_their_own_units_when_their_windows_are_observed()
    {
        await FeedAsync(until: "2019-05-11");
        await FeedAsync(until: "2019-08-01");

        var flows = Basin.Days.Where(day => day.Date.Year == 2019).ToLookup(day => day.Date.Month, day => day.Flow);
        double[] came =
        [
            flows[5].Average(),
            flows[6].Average(),
            0.0864 * Enumerable.Range(4, 4).Sum(month => flows[month].Sum()),
        ];
        Close.All(came, await QueryAsync<double>($"select observed from {Current} order by id"), 1e-6);
        Assert.Equal(1, await CountAsync("latest_forecasts where update_as_of is null"));
    }

    [Fact]
    public async Task Readings_that_an_outage_has_put_out_of_reach_are_not_ignored_in_silence()
    {
        await FeedAsync(until: "2019-05-01");
        await ExecuteAsync("insert into daily_readings values ('lake', '2019-07-02', 300)");
        await IngestAsync();

        Assert.Contains(
            "after Jun 2019 are not used",
            await ScalarAsync<string>("select warning from latest_forecasts")
        );
    }

    [Fact]
    public async Task Predictors_alone_bring_an_update()
    {
        (await ImportAsync(Basin.InflowCsv("2019-05-01"))).Succeeded();
        (await ImportAsync(Basin.PredictorCsv("2019-05-16"), "--holds", "predictors")).Succeeded();
        await IngestAsync();

        Assert.Equal("2019-05-15", await ScalarAsync<string>("select update_as_of::text from latest_forecasts"));
    }

    [Fact]
    public async Task Retention_keeps_the_last_update_of_every_five_days()
    {
        for (var day = 4; day <= 8; day++)
        {
            await FeedAsync(until: $"2019-05-0{day + 1}");
        }

        Clock.Advance(TimeSpan.FromDays(11));
        await RunOnceAsync("--Forecaster:RetentionDays=10");

        Assert.Equal(
            ["2019-05-05", "2019-05-08"],
            await QueryAsync<string>("select distinct as_of::text from forecast_updates order by 1")
        );
    }

    [Fact]
    public async Task The_page_the_api_and_the_metrics_lead_with_the_update_and_traces_come_in_both_forms()
    {
        await FeedAsync(until: "2019-05-21");
        var update = await ScalarAsync<double>("select update_mean from latest_forecasts");
        await using var site = await Site.ReadyAsync(Connection);
        var http = site.Http;

        var page = await http.GetStringAsync("/reservoirs/lake", Cancellation);
        var updates = await http.GetFromJsonAsync<JsonElement>(
            "/api/reservoirs/lake/updates?from=2019-05-20",
            Cancellation
        );
        var traces = (await http.GetStringAsync("/reservoirs/lake/traces.csv?count=1000", Cancellation)).Split('\n');
        var ensemble = XDocument.Parse(await http.GetStringAsync("/reservoirs/lake/traces.xml?count=3", Cancellation));

        Assert.Contains("Expected, May 2019, as of 20 May", page.Replace("&#160;", " ", StringComparison.Ordinal));
        Assert.Contains("The 20 days so far average", page);
        Assert.Equal(update, updates[0].GetProperty("mean").GetDouble());
        Assert.Contains(
            FormattableString.Invariant($"unit=\"m3/s\"}} {Math.Floor(update)}."),
            await http.GetStringAsync("/metrics", Cancellation)
        );
        Close.Relative(
            update,
            traces
                .Where(line => line.Contains(",2019-05-01,", StringComparison.Ordinal))
                .Average(line => double.Parse(line.Split(',')[2], CultureInfo.InvariantCulture)),
            1e-9
        );
        Assert.Equal(
            ["1", "2", "3"],
            ensemble
                .Descendants()
                .Where(element => element.Name.LocalName == "ensembleMemberIndex")
                .Select(element => element.Value)
        );
        Assert.Equal(
            12,
            (await http.GetFromJsonAsync<JsonElement>("/api/reservoirs/lake/outlook", Cancellation)).GetArrayLength()
        );
        Assert.Equal(
            3,
            (await http.GetFromJsonAsync<JsonElement>("/api/reservoirs/lake/volumes", Cancellation)).GetArrayLength()
        );
        Assert.Equal(
            HttpStatusCode.NotFound,
            (await http.GetAsync("/api/reservoirs/none/storage", Cancellation)).StatusCode
        );
    }

    private async Task FeedAsync(string until)
    {
        (await ImportAsync(Basin.DailyCsv(until), "--season", "04-01..07-31")).Succeeded();
        await IngestAsync();
    }
}
