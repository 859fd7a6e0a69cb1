using Npgsql;
using ReservoirForecaster.Telemetry;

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
    public async Task A_short_record_says_what_it_lacks_and_a_failure_stops_no_other_reservoir()
    {
        (await ImportAsync(Samples.Periods(30), "--unit", "cfs")).Succeeded();
        (await ImportAsync(Samples.Periods(), "--reservoir", "broken", "--unit", "cfs")).Succeeded();
        (
            await ImportAsync(
                "date,inflow\n2019-01-01,1\n2019-02-01,2\n2019-03-01,3\n",
                "--reservoir",
                "new",
                "--unit",
                "cfs"
            )
        ).Succeeded();
        await ExecuteAsync("update reservoirs set candidates = '{oracle}' where id = 'broken'");

        Assert.Equal(1, (await RunAsync("run", "--once")).ExitCode);

        var states = await QueryAsync<(string State, string Reason)>(
            "select state, reason from latest_forecasts order by reservoir_id"
        );
        Assert.Equal(["failed", "overdue", "short_history"], states.Select(row => row.State));
        Assert.Contains("'oracle' is not a candidate", states[0].Reason);
        Assert.Contains("add 21 more", states[2].Reason);
        Assert.Equal(["lake"], await QueryAsync<string>("select reservoir_id from forecasts"));
    }

    [Fact]
    public async Task A_fit_is_not_stored_without_its_forecast()
    {
        (await ImportAsync(Samples.Periods(), "--unit", "cfs")).Succeeded();
        await ExecuteAsync("alter table forecasts add constraint refuses_all check (false)");

        await RunAsync("run", "--once");

        Assert.Equal(0, await CountAsync("model_fits"));
        Assert.Equal(0, await CountAsync("candidate_scores"));
        Assert.Equal(0, await CountAsync("residual_tests"));
        Assert.Equal("failed", await ScalarAsync<string>("select state from latest_forecasts"));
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
    public async Task Skill_follows_its_definitions()
    {
        await PublishLakeAsync();
        await ExecuteAsync(
            """
            insert into forecasts (reservoir_id, period_start, period_end, issued_at, superseded_at, model_fit_id,
                                   model, unit, mean,
                exceed_90, exceed_70, exceed_50, exceed_30, exceed_10, normal, climatology_mean, failed_tests,
                issued_late, observed)
            select 'lake', day::date, day::date, now(), superseded, (select id from model_fits), 'AR(1)', 'm3/s', mean,
                mean - 2, mean, mean, mean, mean + 2, 20, 20, '{}', late, observed
            from (values ('2001-01-01', null::timestamptz, 11, true, 10), ('2001-02-01', null, 27, false, 30),
                  ('2001-02-01', now(), 99, false, 30))
                as issued (day, superseded, mean, late, observed)
            """
        );

        // Errors −1 and 3; climatology's are −10 and 10.
        Close.All(
            [2, 1, 1, 2, Math.Sqrt(5), 0.95, 0.95, 0.5],
            await ScalarAsync<double[]>(
                "select array[scored, issued_late, bias, mae, rmse, nash_sutcliffe, skill, "
                    + "coverage_80] from forecast_skill"
            ),
            1e-12
        );
    }

    [Fact]
    public async Task The_skill_view_agrees_with_the_scorer_behind_the_page_and_the_metrics()
    {
        await PublishLakeAsync();
        Clock.Advance(TimeSpan.FromDays(200));
        foreach (var (month, inflow) in new[] { (1, 90), (2, 260), (3, 190), (4, 215) })
        {
            await ExecuteAsync($"insert into observations values ('lake', '2020-0{month}-01', {inflow})");
            await IngestAsync();
        }

        var scores = Assert.Single(await ReservoirGauges.ReadAsync(Database, Clock.GetUtcNow(), Cancellation)).Recent;

        Assert.NotNull(scores);
        Close.All(
            await ScalarAsync<double[]>(
                "select array[scored, bias, mae, rmse, nash_sutcliffe, skill, coverage_80] from forecast_skill"
            ),
            [
                scores.Count,
                scores.Bias,
                scores.Mae,
                scores.Rmse,
                scores.NashSutcliffe ?? 0,
                scores.SkillOverClimatology ?? 0,
                scores.Coverage80,
            ],
            1e-9
        );
    }

    [Fact]
    public async Task A_zone_that_only_the_database_knows_fails_its_own_reservoir_with_the_remedy()
    {
        await ImportFleetAsync(2);
        // As the first release let it be stored.
        await ExecuteAsync(
            """
            alter table reservoirs disable trigger guard;
            update reservoirs set time_zone = 'Etc/UTC+5' where id = 'r0'
            """
        );

        await RunAsync("run", "--once");

        Assert.Contains(
            "IANA name",
            await ScalarAsync<string>("select reason from latest_forecasts where state = 'failed'")
        );
        Assert.Equal(["r1"], await QueryAsync<string>("select reservoir_id from forecasts"));
    }

    [Theory]
    [InlineData("update forecasts set mean = mean + 1", "never change")]
    [InlineData("insert into observations values ('lake', '1999-06-11', 1)", "not the first day")]
    [InlineData("insert into observations values ('lake', '1999-06-01', 'NaN')", "finite")]
    [InlineData("update reservoirs set unit = 'cfs'", "cannot change")]
    [InlineData("update reservoirs set time_zone = 'UTC+5'", "iana")]
    [InlineData("insert into reservoirs (id, step, unit) values ('../etc', 'monthly', 'cfs')", "letters")]
    [InlineData("insert into reservoirs (id, step, unit) values ('pond', 'monthly', 'ft')", "unit")]
    public async Task The_database_refuses_what_would_corrupt_it(string sql, string message)
    {
        await PublishLakeAsync();

        Assert.Contains(message, (await Assert.ThrowsAsync<PostgresException>(() => ExecuteAsync(sql))).Message);
    }

    private async Task ObserveJanuaryAsync(int inflow)
    {
        Clock.Advance(TimeSpan.FromDays(31));
        await ExecuteAsync(
            $"insert into observations (reservoir_id, period_start, inflow) values ('lake', '2020-01-01', {inflow})"
        );
        await IngestAsync();
    }

    [Fact]
    public async Task A_reservoir_that_always_fails_backs_off_stays_visible_and_is_retried_on_new_data()
    {
        (await ImportAsync(Samples.Periods(), "--unit", "cfs")).Succeeded();
        await ExecuteAsync("update reservoirs set candidates = '{oracle}'");

        for (var minute = 0; minute <= 14; minute++, Clock.Advance(TimeSpan.FromMinutes(1)))
        {
            await IngestAsync();
        }

        await ExecuteAsync("update observations set inflow = 1 where period_start = '2000-01-01'");
        await IngestAsync();

        Assert.Equal(
            [0, 2, 6, 14, 15],
            await QueryAsync<int>(
                "select extract(minute from started_at)::integer from job_runs where failed > 0 order by id"
            )
        );
        Assert.Equal("failed", await ScalarAsync<string>("select state from latest_forecasts"));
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
}
