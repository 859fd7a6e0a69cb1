using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Npgsql;

namespace ReservoirForecaster.Tests.Intake;

public sealed class PredictorImportTests(TestServer server) : DatabaseTest(server)
{
    private const string Snow = "date,SWE (in)\n2019-12-01,10\n2019-12-02,11\n2019-12-03,\n";

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await PublishLakeAsync();
    }

    [Fact]
    public async Task An_import_stores_links_and_lists_and_a_correction_keeps_the_earlier_value()
    {
        var first = (await SendAsync(Snow)).Succeeded();
        (await SendAsync("date,SWE (in)\n2019-12-01,\n2019-12-02,12\n2019-12-03,13\n")).Succeeded();

        Assert.Equal(
            ("lake/swe", "snow", "in", "lake"),
            await ScalarAsync<(string, string, string, string)>(
                "select id, kind, unit, reservoir_id from predictors join reservoir_predictors on predictor_id = id"
            )
        );
        Assert.Equal([10, 12, 13], await QueryAsync<double>("select value from predictor_readings order by date"));
        Assert.Equal(
            (11, "corrected"),
            await ScalarAsync<(double, string)>("select value, change from predictor_revisions")
        );
        Assert.Equal(
            [(2, 0), (1, 1)],
            await QueryAsync<(int, int)>("select new, revised from ingests where id > 1 order by id")
        );
        Assert.Contains("little or nothing yet", first.Error);
    }

    [Fact]
    public async Task Another_unit_is_converted_and_said_to_be()
    {
        (await SendAsync(Snow)).Succeeded();

        var metric = (await SendAsync("date,SWE (mm)\n2019-12-04,254\n")).Succeeded();

        Assert.Equal(
            10,
            await ScalarAsync<double>("select value from predictor_readings where date = '2019-12-04'"),
            1e-9
        );
        Assert.Contains("from mm to the in", metric.Error);
    }

    [Fact]
    public async Task A_history_with_no_unit_is_not_given_that_of_a_later_file()
    {
        (await SendAsync("date,SWE\n2019-12-01,10\n")).Succeeded();

        (await SendAsync("date,SWE (mm)\n2019-12-04,254\n")).Refused("have no unit", "predictors.unit");
    }

    [Fact]
    public async Task A_file_with_one_unsuitable_series_stores_none()
    {
        await ExecuteAsync("insert into predictors (id, kind) values ('lake/swe', 'index')");

        (await SendAsync("date,Rain (mm),SWE (in)\n2019-12-01,1,10\n")).Refused("lake/swe", "--kind index");

        Assert.Equal(0, await CountAsync("predictor_readings"));
        Assert.Equal(0, await CountAsync("reservoir_predictors"));
        Assert.Equal(1, await CountAsync("ingests where outcome = 'rejected'"));
    }

    [Fact]
    public async Task Predictors_create_no_reservoir_and_a_dry_run_stores_nothing()
    {
        (await SendAsync(Snow, "--reservoir", "pond")).Refused("pond", "inflows first");
        (await SendAsync(Snow, "--dry-run")).Succeeded();

        Assert.Equal(0, await CountAsync("predictors"));
    }

    [Fact]
    public async Task Equal_headings_are_two_predictors_unless_a_link_says_otherwise()
    {
        await ExecuteAsync(
            """
            insert into reservoirs (id, step, unit) values ('pond', 'monthly', 'cfs'), ('tarn', 'monthly', 'cfs');
            insert into predictors (id, kind) values ('swe', 'snow');
            insert into reservoir_predictors values ('tarn', 'swe')
            """
        );

        (await SendAsync(Snow)).Succeeded();
        (await SendAsync(Snow, "--reservoir", "pond")).Succeeded();
        (await SendAsync(Snow, "--reservoir", "tarn")).Succeeded();

        Assert.Equal(
            [("lake/swe", 2), ("pond/swe", 2), ("swe", 2)],
            await QueryAsync<(string, int)>(
                "select predictor_id, count(*)::integer from predictor_readings group by 1 order by 1"
            )
        );
    }

    [Fact]
    public async Task A_station_that_was_unlinked_stays_so_when_its_feed_goes_on()
    {
        (await SendAsync(Snow)).Succeeded();
        await ExecuteAsync("delete from reservoir_predictors");

        Assert.Contains("stored and not used", (await SendAsync(Snow)).Succeeded().Error);
        Assert.Equal(0, await CountAsync("reservoir_predictors"));
    }

    [Fact]
    public async Task A_reading_far_outside_its_stations_range_is_stored_and_named()
    {
        (await SendAsync(new SnowBasin(years: 8, seed: 1).PredictorCsv())).Succeeded();

        Assert.Contains(
            "A suspect reading of lake/swe: 2020-01-01",
            (await SendAsync("date,SWE (mm)\n2020-01-01,50000\n")).Succeeded().Error
        );
    }

    [Fact]
    public async Task The_inbox_has_a_folder_for_each_feed_and_takes_the_inflows_first()
    {
        Folder.Write("inbox/pond/predictors/snow.csv", Snow);
        Folder.Write("inbox/pond/wells/options.txt", "holds = predictors\nkind = index\n");
        Folder.Write("inbox/pond/wells/well.csv", "date,Well 7\n2019-12-01,3\n");
        Folder.Write("inbox/pond/archive/old.csv", "not a feed");
        Folder.Write("inbox/pond/options.txt", "unit = cfs");
        Folder.Write("inbox/pond/flows.csv", Samples.Periods());

        await RunOnceAsync("--Forecaster:InboxSettleSeconds=1");

        Assert.Equal(["pond/swe", "pond/well-7"], await QueryAsync<string>("select id from predictors order by id"));
        Assert.Equal(
            ["stored", "stored", "stored"],
            await QueryAsync<string>("select outcome from ingests where source = 'inbox'")
        );
        Assert.True(File.Exists(Path.Combine(Folder.Path, "inbox/pond/predictors/processed/snow.csv")));
    }

    [Fact]
    public async Task A_source_may_hold_predictors()
    {
        await using var agency = await LoopbackServer.StartAsync(context => context.Response.WriteAsync(Snow));

        await RunOnceAsync(
            $"--Forecaster:Sources:0:Url={agency.Url}",
            "--Forecaster:Sources:0:Reservoir=lake",
            "--Forecaster:Sources:0:Holds=predictors"
        );

        Assert.Equal(2, await CountAsync("predictor_readings"));
    }

    [Fact]
    public async Task So_may_a_request()
    {
        await using var site = await Site.ReadyAsync([.. Connection, "--Forecaster:ApiKey=key"]);
        site.Http.DefaultRequestHeaders.Authorization = new("Bearer", "key");

        var answer = await site.Http.PostAsync(
            "/api/reservoirs/lake/observations?holds=predictors",
            new StringContent(Snow),
            Cancellation
        );

        var counts = await answer.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonElement>(Cancellation);
        Assert.Equal((2, 1), (counts.GetProperty("new").GetInt32(), counts.GetProperty("gaps").GetInt32()));
        Assert.Equal(2, await CountAsync("predictor_readings"));
    }

    [Theory]
    [InlineData("update predictors set unit = 'mm'", "cannot change")]
    [InlineData("insert into predictors (id, kind, unit) values ('x', 'snow', 'cfs')", "unit_suits_the_kind")]
    [InlineData("insert into predictor_readings values ('lake/swe', '2019-12-09', 'nan')", "finite")]
    [InlineData("update reservoirs set season = '04-11..07-31'", "season_is_whole_periods")]
    public async Task Plain_SQL_is_checked_too(string sql, string reason)
    {
        (await SendAsync(Snow)).Succeeded();

        Assert.Contains(reason, (await Assert.ThrowsAsync<PostgresException>(() => ExecuteAsync(sql))).Message);
    }

    private Task<Command> SendAsync(string csv, params string[] options) =>
        ImportAsync(csv, ["--holds", "predictors", .. options]);
}
