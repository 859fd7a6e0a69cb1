namespace ReservoirForecaster.Tests.Publishing;

public sealed class PublishingTests(TestServer server) : DatabaseTest(server)
{
    private const string Current = "forecasts where superseded_at is null";

    [Fact]
    public async Task The_service_publishes_what_the_forecast_command_prints()
    {
        await PublishLakeAsync();

        var printed = (await Command.RunAsync(["forecast", "-", "--format", "json"], Samples.Periods()))
            .Succeeded()
            .Json[0];
        Assert.Equal(
            (
                printed.GetProperty("model").GetString(),
                printed.GetProperty("mean").GetDouble(),
                "2020-01-01",
                "2020-01-31",
                false
            ),
            await ScalarAsync<(string?, double, string, string, bool)>(
                "select model, mean, period_start::text, period_end::text, issued_late from forecasts"
            )
        );
        Assert.Equal(printed.GetProperty("candidates").GetArrayLength(), await CountAsync("candidate_scores"));
        Assert.Equal(12, await CountAsync("residual_tests where p_value is not null"));
    }

    [Fact]
    public async Task The_normal_is_the_seasons_median()
    {
        await PublishLakeAsync();

        var (median, mean) = await ScalarAsync<(double, double)>(
            "select percentile_cont(0.5) within group (order by inflow), "
                + "avg(inflow) from observations where extract(month from period_start) = 1"
        );
        var published = await ScalarAsync<(double Normal, double Mean, double Percent, double Median)>(
            "select normal, climatology_mean, percent_of_normal, exceed_50 from forecasts"
        );
        Close.All(
            [median, mean, 100 * published.Median / median],
            [published.Normal, published.Mean, published.Percent],
            1e-9
        );
    }

    [Fact]
    public async Task A_row_inserted_by_sql_is_scored_and_the_next_forecast_comes_from_the_stored_model()
    {
        await PublishLakeAsync();
        await ObserveJanuaryAsync(90);

        Assert.True(
            await ScalarAsync<bool>(
                "select observed = 90 and error = 90 - mean from forecasts where period_start = '2020-01-01'"
            )
        );
        Assert.Equal(1, await CountAsync("latest_forecasts where period_start = '2020-02-01'"));
        Assert.Equal(1, await CountAsync("model_fits"));
    }

    [Fact]
    public async Task A_refit_takes_changed_data_and_supersedes_the_forecast()
    {
        await PublishLakeAsync();
        await ObserveJanuaryAsync(90);

        await RunOnceAsync();

        Assert.Equal(2, await CountAsync("model_fits"));
        Assert.Equal(
            [false, true],
            await QueryAsync<bool>(
                "select superseded_at is null from forecasts where period_start = '2020-02-01' order by id"
            )
        );
    }

    [Fact]
    public async Task The_same_file_sent_twice_adds_nothing()
    {
        await PublishLakeAsync();

        var again = (await ImportAsync(Samples.Periods())).Succeeded().Json[0];
        await ExecuteAsync("update observations set inflow = inflow");
        await RunOnceAsync();

        Assert.Equal(0, again.GetProperty("new").GetInt32());
        Assert.Equal(0, again.GetProperty("revised").GetInt32());
        Assert.Equal(240, again.GetProperty("unchanged").GetInt32());
        Assert.Equal(1, await CountAsync("forecasts"));
        Assert.Equal(1, await CountAsync("model_fits"));
        Assert.Equal(0, await CountAsync("observation_revisions"));
    }

    [Fact]
    public async Task A_value_corrected_and_then_withdrawn_is_kept_rescored_and_forecast_again()
    {
        await PublishLakeAsync();
        var issued = await ScalarAsync<double>("select mean from forecasts");
        await ObserveJanuaryAsync(900);

        await ExecuteAsync("update observations set inflow = 90 where period_start = '2020-01-01'");
        await IngestAsync();

        Assert.Equal(
            (issued, 90.0),
            await ScalarAsync<(double, double)>(
                "select mean, observed from forecasts where period_start = '2020-01-01'"
            )
        );
        var february = await QueryAsync<double>(
            "select mean from forecasts where period_start = '2020-02-01' order by id"
        );
        Assert.True(february is [var onTheSlip, var corrected] && corrected < onTheSlip);

        await ExecuteAsync("delete from observations where period_start = '2020-01-01'");
        await IngestAsync();

        Assert.Equal(
            [(900.0, "corrected"), (90.0, "withdrawn")],
            await QueryAsync<(double, string)>("select inflow, change from observation_revisions order by id")
        );
        Assert.Equal(
            ("2020-01-01", true),
            await ScalarAsync<(string, bool)>($"select period_start::text, observed is null from {Current}")
        );
        Assert.Equal(1, await CountAsync("latest_forecasts where period_start = '2020-01-01'"));
    }

    [Fact]
    public async Task Periods_that_a_bulk_load_passes_over_get_no_forecast()
    {
        await PublishLakeAsync();
        Clock.Advance(TimeSpan.FromDays(200));

        (await ImportAsync("date,inflow\n2020-01-01,90\n2020-02-01,120\n2020-03-01,200\n")).Succeeded();
        await RunOnceAsync();

        Assert.Equal(
            [("2020-01-01", false), ("2020-04-01", true)],
            await QueryAsync<(string, bool)>($"select period_start::text, issued_late from {Current} order by 1")
        );
    }

    [Fact]
    public async Task A_value_stored_early_counts_once_its_period_is_over_in_the_reservoirs_zone()
    {
        await PublishLakeAsync();
        await ExecuteAsync(
            "update reservoirs set time_zone = 'Asia/Kolkata'; "
                + "insert into observations values ('lake', '2020-01-01', 90)"
        );

        Clock.SetUtcNow(new DateTimeOffset(2020, 1, 31, 18, 29, 0, TimeSpan.Zero));
        await IngestAsync();
        Assert.Equal(1, await CountAsync("forecasts"));
        Assert.Equal(0, await CountAsync("forecast_skill"));

        Clock.Advance(TimeSpan.FromMinutes(1));
        await IngestAsync();
        Assert.Equal(2, await CountAsync("forecasts"));
        Assert.Equal(1, await CountAsync("forecast_skill"));
    }

    [Fact]
    public async Task Changed_settings_call_for_a_refit_and_a_reservoirs_own_candidates_win()
    {
        await PublishLakeAsync();

        await RunOnceAsync("--Forecaster:Candidates=MA(1)");
        await ExecuteAsync("update reservoirs set candidates = '{ARMA([1,12],1)}'");
        await RunOnceAsync("--Forecaster:Candidates=MA(1)");

        Assert.Equal(
            ["MA(1)", "ARMA([1,12],1)"],
            await QueryAsync<string>("select model from forecasts order by id offset 1")
        );
    }

    [Fact]
    public async Task A_run_with_nothing_due_reads_no_history()
    {
        await PublishLakeAsync();

        await ExecuteAsync(
            "alter table observations rename to hidden; alter table daily_readings rename to hidden_too"
        );

        Assert.StartsWith("0 files, 0 scored, 0 fitted, 0 published, 0 failed", (await RunOnceAsync()).Out);
    }

    private async Task ObserveJanuaryAsync(int inflow)
    {
        Clock.Advance(TimeSpan.FromDays(31));
        await ExecuteAsync(
            $"insert into observations (reservoir_id, period_start, inflow) values ('lake', '2020-01-01', {inflow})"
        );
        await IngestAsync();
    }
}
