namespace ReservoirForecaster.Tests.Publishing;

public sealed class PredictorPublishingTests(TestServer server) : DatabaseTest(server)
{
    private const string Season = "04-01..07-31";
    private const string CurrentSeason = "volume_outlooks where span = 'season' and superseded_at is null";

    private static readonly SnowBasin Basin = new(years: 25, seed: 1);

    [Fact]
    public async Task The_service_publishes_what_the_forecast_command_prints_with_its_drivers()
    {
        await FeedAsync(until: "2019-05-01");
        var printed = (
            await Command.RunAsync([
                "forecast",
                Folder.Write("flows.csv", Basin.InflowCsv("2019-05-01")),
                "--predictors",
                Folder.Write("snow.csv", Basin.PredictorCsv("2019-05-01")),
                "--season",
                Season,
                "--format",
                "json",
            ])
        )
            .Succeeded()
            .Json[0];

        Assert.Equal(
            ("PAR+predictors", printed.GetProperty("mean").GetDouble()),
            await ScalarAsync<(string, double)>("select model, mean from latest_forecasts")
        );
        Assert.Equal(
            printed.GetProperty("volume_outlooks")[2].GetProperty("mean").GetDouble(),
            await ScalarAsync<double>($"select mean from {CurrentSeason}")
        );
        Assert.Equal(
            printed
                .GetProperty("drivers")
                .EnumerateArray()
                .Select(driver => $"{driver.GetProperty("summary")}")
                .Order(),
            (await QueryAsync<string>("select summary from forecast_drivers")).Order()
        );
        Assert.Matches(
            @"^Snowpack is \d+ % of normal, and (adds|takes off) \d+ %\.$",
            await ScalarAsync<string>("select summary from forecast_drivers where (span, kind) = ('season', 'snow')")
        );
    }

    [Fact]
    public async Task A_new_station_refits_at_once_and_a_revised_reading_issues_again_with_no_refit()
    {
        (await ImportAsync(Basin.InflowCsv("2019-05-01"))).Succeeded();
        await IngestAsync();
        await FeedAsync(until: "2019-05-01");
        await ExecuteAsync("update predictor_readings set value = value * 1.3 where date = '2019-04-30'");
        await IngestAsync();

        var forecasts = await QueryAsync<(int Fit, double Mean)>(
            "select model_fit_id::integer, mean from forecasts order by id"
        );
        Assert.Equal([1, 2, 2], forecasts.Select(forecast => forecast.Fit));
        Assert.True(forecasts[2].Mean > forecasts[1].Mean);
    }

    [Fact]
    public async Task Each_issue_of_the_season_is_kept_and_scored_when_it_ends()
    {
        await FeedAsync(until: "2019-03-01");
        await FeedAsync(until: "2019-05-01");
        await FeedAsync(until: "2019-08-01");

        var issues = await QueryAsync<(double ToDate, double Observed, bool IsCurrent)>(
            "select to_date, observed, superseded_at is null from volume_outlooks where "
                + "window_start = '2019-04-01' and span = 'season' order by id"
        );
        Assert.Equal([false, true], issues.Select(issue => issue.IsCurrent));
        Close.All([0, VolumeOf(4)], issues.Select(issue => issue.ToDate), 1e-6);
        Assert.All(issues, issue => Assert.Equal(VolumeOf(4, 5, 6, 7), issue.Observed, 1e-6));
        Assert.Equal(1, await CountAsync($"{CurrentSeason} and window_start = '2020-04-01'"));

        static double VolumeOf(params int[] months) =>
            0.0864
            * Basin.Days.Where(day => day.Date.Year == 2019 && months.Contains(day.Date.Month)).Sum(day => day.Flow);
    }

    [Theory]
    [InlineData("'05-01..07-31'", 1)]
    [InlineData("null", 0)]
    public async Task A_season_that_is_changed_loses_its_row(string season, int rows)
    {
        await FeedAsync(until: "2019-03-01");
        await ExecuteAsync($"update reservoirs set season = {season}");
        await IngestAsync();

        Assert.Equal(rows, await CountAsync(CurrentSeason));
        Assert.Equal(0, await CountAsync($"{CurrentSeason} and window_start = '2019-04-01'"));
    }

    [Fact]
    public async Task Stale_predictors_show_in_the_model_the_warning_and_the_metric_until_they_are_back()
    {
        await FeedAsync(until: "2019-03-01");
        (await ImportAsync(Basin.InflowCsv("2019-05-01"))).Succeeded();
        await using (var site = await Site.ReadyAsync(Connection))
        {
            await UntilAsync("select period_start = '2019-05-01' from latest_forecasts");
            var metrics = await site.Http.GetStringAsync("/metrics", Cancellation);

            Assert.Matches(@"forecaster_reservoir_stale_predictors\{.*\} 2", metrics);
            Assert.Matches(@"forecaster_reservoir_suspect_data\{.*\} 0", metrics);
        }

        var (model, warning) = await ScalarAsync<(string, string)>("select model, warning from latest_forecasts");
        Assert.Equal("PAR", model);
        Assert.Contains("No snow or precipitation reading", warning);

        await FeedAsync(until: "2019-05-01");
        Assert.Equal(1, await CountAsync("latest_forecasts where warning is null and model = 'PAR+predictors'"));
    }

    [Fact]
    public async Task Another_reservoirs_inflow_can_be_a_predictor_and_its_changes_make_this_one_due()
    {
        (await ImportAsync(Basin.InflowCsv())).Succeeded();
        (await ImportAsync(Basin.DailyCsv(), "--reservoir", "upper")).Succeeded();
        await ExecuteAsync(
            """
            insert into predictors (id, kind, source_reservoir_id) values ('upper', 'flow', 'upper');
            insert into reservoir_predictors values ('lake', 'upper')
            """
        );
        await IngestAsync();
        await ExecuteAsync("update daily_readings set inflow = inflow * 1.5 where date > '2019-12-27'");
        await IngestAsync();

        var forecasts = await QueryAsync<(string Model, double Mean)>(
            "select model, mean from forecasts where reservoir_id = 'lake' order by id"
        );
        Assert.Equal(["PAR+predictors", "PAR+predictors"], forecasts.Select(forecast => forecast.Model));
        Assert.True(forecasts[1].Mean > forecasts[0].Mean);
    }

    [Fact]
    public async Task The_page_says_why_and_tells_issued_forecasts_from_backtests()
    {
        await FeedAsync(until: "2019-04-01");
        await using var site = await Site.ReadyAsync(Connection);

        await UntilAsync("exists (select from backtests)");

        var page = await site.Http.GetStringAsync("/reservoirs/lake", Cancellation);

        string[] parts =
        [
            "The supply season, 1 Apr 2019 to 31 Jul 2019",
            "% of normal, and ",
            "Snowpack, in % of its usual peak",
            "Earlier seasons, as forecast from what was known before 1 Apr",
            "are a backtest",
        ];
        Assert.All(parts, part => Assert.Contains(part, page));
    }

    [Fact]
    public async Task A_season_backtest_gives_each_issue_with_the_whole_seasons_volume()
    {
        await FeedAsync(until: "2020-01-01");

        var backtest = (
            await RunAsync(
                "backtest",
                "--reservoir",
                "lake",
                "--season",
                Season,
                "--from",
                "2019-01-01",
                "--format",
                "csv"
            )
        ).Succeeded();

        Assert.Equal(
            "issue_date,window_start,window_end,observed,mean,exceed_90,exceed_70,exceed_50,exceed_30,exceed_10,model",
            backtest.Lines[0]
        );
        Assert.StartsWith("2019-03-01,2019-04-01,2019-07-31,", backtest.Lines[3]);
        Assert.StartsWith("2019-08-01,2020-04-01,2020-07-31,,", backtest.Lines[8]);
    }

    [Fact]
    public async Task A_season_of_dekads_is_refused_for_a_monthly_reservoir() =>
        (await ImportAsync(Basin.InflowCsv(), "--season", "04-11..07-31")).Refused("not whole months");

    private async Task FeedAsync(string until)
    {
        (await ImportAsync(Basin.InflowCsv(until), "--season", Season)).Succeeded();
        (await ImportAsync(Basin.PredictorCsv(until), "--holds", "predictors")).Succeeded();
        await IngestAsync();
    }
}
