using Npgsql;
using ReservoirForecaster.Forecasting.Calendar;

namespace ReservoirForecaster.Tests.Publishing;

public sealed class OutlookPublishingTests(TestServer server) : DatabaseTest(server)
{
    private const string FirstWindow = "volume_outlooks where span = 'three_months' and window_start = '2020-01-01'";

    [Fact]
    public async Task Lead_one_is_the_forecast_and_the_command_prints_the_same_outlook()
    {
        await PublishLakeAsync();

        var printed = (
            await Command.RunAsync(
                ["forecast", "-", "--unit", "m3/s", "--horizon", "12", "--format", "json"],
                Samples.Periods()
            )
        )
            .Succeeded()
            .Json[0];

        Assert.Equal(
            1,
            await CountAsync(
                "outlooks join forecasts using (reservoir_id, period_start, issued_at, mean, "
                    + "exceed_90, exceed_70, exceed_50, exceed_30, exceed_10) where lead = 1"
            )
        );
        Assert.Equal(
            printed.GetProperty("outlook").EnumerateArray().Select(lead => lead.GetProperty("exceed_10").GetDouble()),
            await QueryAsync<double>("select exceed_10 from outlooks order by lead")
        );
        Assert.Equal(
            printed
                .GetProperty("volume_outlooks")
                .EnumerateArray()
                .Select(lead => lead.GetProperty("exceed_50").GetDouble()),
            await QueryAsync<double>("select exceed_50 from volume_outlooks order by span")
        );
        (await Command.RunAsync(["forecast", "-", "--horizon", "13"], Samples.Periods())).Refused("--horizon 12");
    }

    [Theory]
    [InlineData("m3/s", 786.24)]
    [InlineData("ML", 900)]
    public async Task A_volume_is_scored_once_its_whole_window_is_observed_and_follows_a_withdrawal(
        string unit,
        double volume
    )
    {
        (await ImportAsync(Samples.Periods(step: Step.Dekad), "--unit", unit)).Succeeded();
        await RunOnceAsync();
        Clock.Advance(TimeSpan.FromDays(90));
        await ExecuteAsync(
            "insert into observations select 'lake', make_date(2020, month, day), 100 from generate_series(1, "
                + "3) month, generate_series(1, 21, 10) day"
        );

        await IngestAsync();
        Assert.Equal(volume, await ScalarAsync<double>($"select observed from {FirstWindow}"), 9);

        await ExecuteAsync("delete from observations where period_start = '2020-02-11'");
        await IngestAsync();
        Assert.Null(await ScalarAsync<double?>($"select observed from {FirstWindow}"));
        await Assert.ThrowsAsync<PostgresException>(() => ExecuteAsync("update volume_outlooks set mean = 0"));
    }

    [Fact]
    public async Task Volumes_are_reissued_only_when_they_change()
    {
        await PublishLakeAsync();

        await ExecuteAsync("update reservoirs set name = 'Renamed'");
        await RunOnceAsync();
        Assert.Equal(2, await CountAsync("volume_outlooks"));

        await ExecuteAsync("update reservoirs set water_year_start = 6");
        await RunOnceAsync();
        Assert.Equal(
            [("2020-03-31", true), ("2020-09-30", false), ("2020-05-31", true)],
            await QueryAsync<(string, bool)>(
                "select window_end::text, superseded_at is null from volume_outlooks order by id"
            )
        );
    }

    [Fact]
    public async Task Withdrawing_the_last_observation_brings_the_earlier_outlook_back()
    {
        await PublishLakeAsync();
        Clock.Advance(TimeSpan.FromDays(31));
        await ExecuteAsync("insert into observations values ('lake', '2020-01-01', 90)");
        await IngestAsync();
        Assert.Equal("2020-02-01", await ScalarAsync<string>("select min(period_start)::text from outlooks"));

        await ExecuteAsync("delete from observations where period_start = '2020-01-01'");
        await IngestAsync();

        Assert.Equal(
            ("2020-01-01", 12),
            await ScalarAsync<(string, int)>("select min(period_start)::text, count(*)::integer from outlooks")
        );
        Assert.Equal(
            ["2020-01-01", "2020-01-01"],
            await QueryAsync<string>("select window_start::text from volume_outlooks where superseded_at is null")
        );
    }

    [Fact]
    public async Task Each_query_for_operators_has_an_answer()
    {
        await PublishLakeAsync();
        Clock.Advance(TimeSpan.FromDays(31));
        await ExecuteAsync(
            "insert into observations values ('lake', '2020-01-01', 90); "
                + "update observations set inflow = 91 where inflow = 90"
        );
        var basin = new SnowBasin(years: 20, seed: 1);
        (
            await ImportAsync(basin.DailyCsv("2019-04-16"), "--reservoir", "snowy", "--season", "04-01..07-31")
        ).Succeeded();
        (
            await ImportAsync(basin.PredictorCsv("2019-04-16"), "--reservoir", "snowy", "--holds", "predictors")
        ).Succeeded();
        await ExecuteAsync(
            """
            update reservoirs set capacity = 5000 where id = 'snowy';
            insert into storage_readings values ('snowy', '2019-04-15', 2000);
            update observations set inflow = -9999 where reservoir_id = 'lake' and period_start = '2015-01-01';
            insert into release_plans values ('snowy', '2019-04-01', 200)
            """
        );
        await IngestAsync();
        (await ImportAsync("nothing")).Refused();

        var files = Directory.GetFiles(Repository.PathOf("db", "queries"));

        Assert.NotEmpty(files);
        await Assert.AllAsync(files, async file =>
            Assert.True(
                await CountAsync($"({(await File.ReadAllTextAsync(file, Cancellation)).TrimEnd().TrimEnd(';')}) answer")
                    > 0,
                file
            )
        );
    }

    [Fact]
    public async Task A_rescaled_record_is_refitted_at_once_and_its_outlook_follows_though_lead_one_stays_dry()
    {
        (await ImportAsync(Samples.Periods(), "--unit", "cfs")).Succeeded();
        await ExecuteAsync(
            "update observations set inflow = 0 where extract(month from period_start) not between 6 and 11"
        );
        await IngestAsync();
        const string Later =
            "select (select mean from outlooks where lead = 7), "
            + "mean from volume_outlooks where span = 'water_year' and superseded_at is null";
        var before = await ScalarAsync<(double July, double Year)>(Later);

        await ExecuteAsync("update observations set inflow = 2 * inflow");
        await IngestAsync();

        var after = await ScalarAsync<(double July, double Year)>(Later);
        Close.All([2, 2], [after.July / before.July, after.Year / before.Year], 1e-6);
        Assert.Equal(1, await CountAsync("forecasts"));
    }

    [Fact]
    public async Task Deleting_and_reloading_a_record_keeps_its_track_record()
    {
        await PublishLakeAsync();
        Clock.Advance(TimeSpan.FromDays(100));
        foreach (var month in new[] { 1, 2, 3 })
        {
            await ExecuteAsync($"insert into observations values ('lake', '2020-0{month}-01', 150)");
            await IngestAsync();
        }

        await ExecuteAsync("create table kept as table observations; delete from observations");
        await IngestAsync();
        await ExecuteAsync("insert into observations table kept");
        await IngestAsync();

        Assert.Equal(3, await ScalarAsync<int>("select scored from forecast_skill"));
        Assert.Equal(8, await CountAsync("volume_outlooks where superseded_at is null"));
        Assert.Equal(1, await CountAsync("volume_outlooks where superseded_at is null and observed is not null"));
    }
}
