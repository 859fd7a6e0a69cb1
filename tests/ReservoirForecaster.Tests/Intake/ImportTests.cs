using ReservoirForecaster.Forecasting.Calendar;

namespace ReservoirForecaster.Tests.Intake;

public sealed class ImportTests(TestServer server) : DatabaseTest(server)
{
    private const string Stored = "select period_start::text, inflow::float8 from observations order by 1";

    [Fact]
    public async Task A_bad_row_is_named_and_nothing_is_stored()
    {
        (await RunAsync("migrate")).Succeeded();
        var file = Folder.Write("flows.csv", "date,inflow\n2019-01-01,5\n2019-02-30,6\n2019-03-01,7\n2019-04-01,8\n");

        (await RunAsync("import", file, "--reservoir", "lake", "--unit", "cfs")).Refused(
            "flows.csv",
            "line 3",
            "--skip-bad-rows"
        );

        Assert.Equal(0, await CountAsync("reservoirs"));
        Assert.Equal(0, await CountAsync("observations"));
    }

    [Fact]
    public async Task A_new_reservoir_needs_a_unit_and_a_length_is_none()
    {
        (await ImportAsync(Samples.Periods())).Refused("--unit", "m3/s");
        (await ImportAsync(Samples.Periods(), "--unit", "ft")).Refused("m3/s", "acre-ft");
    }

    [Fact]
    public async Task Values_in_another_unit_are_converted()
    {
        (await ImportAsync(Samples.Periods(), "--unit", "m3/s")).Succeeded();

        (await ImportAsync("date,inflow\n2019-12-01,1000\n", "--unit", "cfs")).Succeeded();

        Assert.Equal(
            28.316846592,
            await ScalarAsync<double>("select inflow from observations where period_start = '2019-12-01'"),
            9
        );
    }

    [Fact]
    public async Task A_period_may_be_stamped_with_any_of_its_days_and_one_that_is_not_over_is_left_out()
    {
        var import = (
            await ImportAsync(
                "date,inflow\n2019-11-30,1\n2019-12-15,2\n2020-01-14,3\n",
                "--unit",
                "cfs",
                "--readings",
                "period"
            )
        ).Succeeded();

        Assert.Equal([("2019-11-01", 1.0), ("2019-12-01", 2.0)], await QueryAsync<(string, double)>(Stored));
        Assert.Contains("not over yet: Jan 2020", import.Error);
    }

    [Theory]
    [InlineData("MCM", 60)]
    [InlineData("m3/s", (10 * 10 + 20 * 10 + 30 * 8) / 28.0)]
    public async Task Dekads_add_up_to_whole_months(string unit, double february)
    {
        var import = (
            await ImportAsync(
                "date,inflow\n2019-02-01,10\n2019-02-11,20\n2019-02-21,30\n2019-03-01,5\n",
                "--unit",
                unit,
                "--step",
                "monthly"
            )
        ).Succeeded();

        Assert.Equal(february, await ScalarAsync<double>("select inflow from observations"), 9);
        Assert.Contains("Mar 2019", import.Error);
        (await ImportAsync("date,inflow\n2019-03-11,5\n")).Refused("all three dekads");
    }

    [Fact]
    public async Task Months_are_refused_for_a_dekad_reservoir()
    {
        (await ImportAsync(Samples.Periods(2, step: Step.Dekad), "--unit", "cfs")).Succeeded();

        (await ImportAsync(Samples.Periods(3))).Refused("cannot be split into dekads");
    }

    [Fact]
    public async Task An_empty_cell_never_erases_a_stored_value()
    {
        (await ImportAsync("date,inflow\n2019-01-01,1\n2019-02-01,2\n2019-03-01,3\n", "--unit", "cfs")).Succeeded();

        var report = (await ImportAsync("date,inflow\n2019-01-01,1\n2019-02-01,\n2019-03-01,4\n2019-04-01,5\n"))
            .Succeeded()
            .Json[0];

        Assert.Equal([1, 2, 4, 5], await QueryAsync<double>("select inflow from observations order by period_start"));
        Assert.All(["new", "revised", "unchanged", "gaps"], count =>
            Assert.Equal(1, report.GetProperty(count).GetInt32())
        );
    }

    [Theory]
    [InlineData("../up")]
    [InlineData("a/b")]
    [InlineData(".hidden")]
    [InlineData("lake\n")]
    public async Task An_id_must_be_a_safe_folder_name(string id) =>
        (await ImportAsync(Samples.Periods(), "--reservoir", id, "--unit", "cfs")).Refused("reservoir id");

    [Fact]
    public async Task Missing_value_codes_are_matched_before_the_headers_unit_is_converted()
    {
        var import = await ImportAsync(
            "month,inflow (cfs)\n2019-01,120\n2019-02,-999999\n2019-03,-999\n2019-04,-3.2\n2019-05,NaN\n",
            "--unit",
            "m3/s"
        );

        Close.All(
            [3.39802159104, -0.0906139090944],
            await QueryAsync<double>("select inflow from observations order by period_start"),
            1e-12
        );
        Assert.Equal(3, import.Succeeded().Json[0].GetProperty("gaps").GetInt32());
        Assert.Contains("Converted from cfs to m3/s", import.Error);
    }

    [Fact]
    public async Task A_header_in_a_unit_that_cannot_be_converted_is_refused()
    {
        (await ImportAsync(Samples.Periods(), "--unit", "m3/s")).Succeeded();

        (await ImportAsync("month,inflow (ft)\n2019-12,5\n")).Refused("'ft'", "acre-ft");
    }

    [Fact]
    public async Task July_given_on_two_of_its_days_is_a_conflict()
    {
        var csv =
            "date,inflow\n2019-05-01,1\n2019-06-01,2\n2019-07-01,310\n2019-07-31,325\n2019-08-31,3\n2019-09-30,4\n";

        (await ImportAsync(csv, "--unit", "cfs")).Refused("Jul 2019", "line 4", "line 5");
        Assert.Equal(
            ("import", "rejected"),
            await ScalarAsync<(string, string)>("select source, outcome from ingests")
        );
    }

    [Fact]
    public async Task A_dry_run_reports_and_stores_nothing()
    {
        var run = (await ImportAsync(Samples.Periods(), "--unit", "cfs", "--dry-run")).Succeeded();

        Assert.Equal(240, run.Json[0].GetProperty("new").GetInt32());
        Assert.Equal(0, await CountAsync("reservoirs"));
        Assert.Equal(0, await CountAsync("observations"));
        Assert.Equal(0, await CountAsync("ingests"));
    }

    [Fact]
    public async Task A_column_of_reservoirs_loads_many_at_once()
    {
        (
            await ImportAsync(
                "dam,month,inflow (ML)\nnorth,2019-01,1\nsouth,2019-01,2\nnorth,2019-02,3\n",
                "--reservoir-column",
                "dam"
            )
        ).Succeeded();

        Assert.Equal(
            [("north", 4.0), ("south", 2.0)],
            await QueryAsync<(string, double)>(
                "select reservoir_id, sum(inflow) from observations group by 1 order by 1"
            )
        );
    }

    [Fact]
    public async Task Finer_readings_are_reduced_to_days()
    {
        var csv =
            "time,inflow\n"
            + string.Concat(
                Enumerable.Range(0, 50).Select(hour => $"2019-06-{hour / 24 + 1:00} {hour % 24:00}:00,{hour}\n")
            );

        (await ImportAsync(csv, "--unit", "cfs")).Succeeded();
        var volumes = (await ImportAsync(csv, "--reservoir", "volumes", "--unit", "m3")).Succeeded();

        Assert.Equal(
            [11.5, 35.5, 276, 852],
            await QueryAsync<double>("select inflow from daily_readings order by reservoir_id, date")
        );
        Assert.Contains("covers only in part: 2019-06-03", volumes.Error);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(0.1)]
    public async Task A_slipped_decimal_point_is_stored_warned_about_and_shown_until_it_is_corrected(double slip)
    {
        await PublishLakeAsync();
        var december = await ScalarAsync<double>("select inflow from observations where period_start = '2019-12-01'");

        var import = (
            await ImportAsync(FormattableString.Invariant($"month,inflow\n2019-12,{75 * slip}\n"))
        ).Succeeded();
        await IngestAsync();
        Assert.Contains("Far outside the history: Dec 2019", import.Error);
        Assert.Contains("Dec 2019", await ScalarAsync<string>("select warning from latest_forecasts"));

        (await ImportAsync(FormattableString.Invariant($"month,inflow\n2019-12,{december}\n"))).Succeeded();
        await IngestAsync();
        Assert.Null(await ScalarAsync<string?>("select warning from latest_forecasts"));
    }
}
