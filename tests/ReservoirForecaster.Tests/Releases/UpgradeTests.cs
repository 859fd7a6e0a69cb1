using System.Globalization;
using Quartz;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Tests.Releases;

/// <summary>Data stored by a release open, whole, in this version.</summary>
public sealed class UpgradeTests(TestServer server) : ReleasedDatabaseTest(server)
{
    // The columns of latest-forecasts.sql before the numbers.
    private const int Labels = 4;

    // A climatology is only a stand-in, and is worked out again whenever the method has changed.
    private const string FittedModels = "model_fits where model <> 'climatology'";

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Migrating_leaves_every_released_row_as_it_was(string release)
    {
        await RestoreAsync(release);
        var queries = await QueriesOfEveryTableAsync();
        var before = await RowsAsync(queries);

        (await RunAsync("migrate")).Succeeded();

        Assert.Equal(before, await RowsAsync(queries));
    }

    [Fact]
    public async Task Days_that_the_second_release_packed_by_year_are_packed_anew_and_read_whole()
    {
        await RestoreAsync("V2");
        var id = await ScalarAsync<string>("select min(reservoir_id) from daily_years");
        var days = await QueryAsync<(DateOnly, double)>(
            $"select date, inflow from daily_readings where reservoir_id = '{id}' order by date"
        );

        await RunOnceAsync();

        await using var transaction = await Database.BeginAsync(Cancellation);
        var history = await History.LoadAsync(transaction, id);
        Assert.Equal(days, history.Days.Select(day => (day.Date, day.Value)));
        Assert.Equal(
            days.Count,
            await ScalarAsync<int>($"select length(readings) / 12 from daily_packs where reservoir_id = '{id}'")
        );
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task A_users_own_views_and_grants_survive(string release)
    {
        const string Mine = "select mine::text from mine order by 1";
        await RestoreAsync(release);
        await ExecuteAsync(
            """
            create view mine as select l.*, s.skill from latest_forecasts l left join forecast_skill s using (reservoir_id);
            grant select on latest_forecasts to pg_monitor;
            grant select (skill) on forecast_skill to pg_monitor
            """
        );
        var before = await QueryAsync<string>(Mine);

        (await RunAsync("migrate")).Succeeded();

        Assert.Equal(before, await QueryAsync<string>(Mine));
        await using var transaction = await Database.BeginAsync(Cancellation);
        await transaction.ExecuteAsync("set local role pg_monitor");
        Assert.NotEmpty(await transaction.QueryAsync<string>("select state from latest_forecasts"));
        Assert.NotEmpty(await transaction.QueryAsync<double?>("select skill from forecast_skill"));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Stored_models_publish_what_the_release_published_from_them(string release)
    {
        await RestoreAsync(release);
        (await RunAsync("migrate")).Succeeded();
        var fits = await CountAsync(FittedModels);

        await ExecuteAsync(await File.ReadAllTextAsync(Fixture("next-period.sql"), Cancellation));
        await IngestAsync();

        var expected = await File.ReadAllLinesAsync(Fixture(release, "next-forecasts.tsv"), Cancellation);
        var published = await LatestForecastsAsync();
        Assert.Equal(fits, await CountAsync(FittedModels));
        Assert.Equal(0, await CountAsync("latest_forecasts where state = 'failed'"));
        Assert.Equal(expected.Length, published.Count);
        foreach (var (line, row) in expected.Zip(published))
        {
            var cells = line.Split('\t');
            Assert.Equal(cells[..Labels], row[..Labels]);
            Close.All(Numbers(cells[Labels..]), Numbers(row[Labels..]), 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Publishing_after_an_upgrade_changes_no_issued_number(string release)
    {
        const string Issued = """
            select (id, period_start, issued_at, model, mean, exceed_90, exceed_50, exceed_10)::text
            from forecasts order by id
            """;
        await RestoreAsync(release);
        var before = await QueryAsync<string>(Issued);

        await RunOnceAsync();

        Assert.Equal(before, (await QueryAsync<string>(Issued)).Take(before.Count));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Every_job_that_quartz_stored_still_has_its_type(string release)
    {
        await RestoreAsync(release);

        var typeNames = await QueryAsync<string>("select job_class_name from quartz.qrtz_job_details");

        Assert.Equal(3, typeNames.Count);
        Assert.All(typeNames, name => Assert.True(Type.GetType(name)?.IsAssignableTo(typeof(IJob)), name));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task The_service_runs_its_schedule_on_the_released_quartz_tables(string release)
    {
        await RestoreAsync(release);
        var lastReleasedRun = await ScalarAsync<long>("select max(id) from job_runs");

        await using var site = await Site.StartAsync(Connection);

        await UntilAsync($"select count(*) > 1 from job_runs where outcome = 'succeeded' and id > {lastReleasedRun}");
        Assert.DoesNotContain("fail:", site.Output);
    }

    [Fact]
    public async Task The_first_releases_dump_holds_every_kind_of_row()
    {
        string[] kinds =
        [
            "forecasts where superseded_at is not null",
            "forecasts where observed is not null",
            "volume_outlooks where superseded_at is not null",
            "observation_revisions",
            "observations where aggregated_inflow is not null",
            "ingests where outcome = 'rejected'",
            "latest_forecasts where model = 'climatology'",
            "latest_forecasts where model = 'PAR'",
            "latest_forecasts where model = 'PAR+daily'",
            "latest_forecasts where model = 'ARMA(1,1)'",
            "latest_forecasts join model_fits m on m.id = model_fit_id where preset = 'classic'",
        ];
        await RestoreAsync("V1");

        await Assert.AllAsync(kinds, async rows => Assert.NotEqual(0, await CountAsync(rows)));
    }

    [Fact]
    public async Task The_second_releases_dump_holds_every_kind_of_row_that_it_added()
    {
        string[] kinds =
        [
            "forecast_updates where span = 'period' and observed is not null",
            "forecast_updates where span = 'season' and observed is null",
            "volume_outlooks where span = 'season' and observed is not null",
            "forecast_drivers",
            "model_fits where model = 'PAR+daily+predictors'",
            "predictor_packs where length(readings) > 0",
            "predictor_revisions",
            "daily_years",
            "daily_revisions",
            "suspects",
            "storage_outlooks where release_source = 'plan'",
            "storage_outlooks where release_source = 'usual'",
            "backtests",
        ];
        await RestoreAsync("V2");

        await Assert.AllAsync(kinds, async rows => Assert.NotEqual(0, await CountAsync(rows)));
    }

    [Fact]
    public async Task A_zones_old_name_gives_way_to_todays()
    {
        await RestoreAsync("V2");

        // This server may be one that lacks the old name.
        await ExecuteAsync(
            """
            alter table reservoirs disable trigger user, drop constraint time_zone_is_an_iana_name;
            update reservoirs set time_zone = 'Asia/Calcutta';
            alter table reservoirs enable trigger user, add constraint time_zone_is_an_iana_name check (true)
            """
        );

        (await RunAsync("migrate")).Succeeded();

        Assert.Equal("Asia/Kolkata", await ScalarAsync<string>("select distinct time_zone from reservoirs"));
    }

    private static IEnumerable<double> Numbers(string[] cells) =>
        cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture));

    private async Task<List<string[]>> LatestForecastsAsync()
    {
        var query = await File.ReadAllTextAsync(Fixture("latest-forecasts.sql"), Cancellation);
        return await QueryAsync<string[]>(
            $"select array(select value from json_each_text(to_json(latest))) from ({query}) latest"
        );
    }

    // Each names the columns that the table has now, so that later ones make no difference. Only the journal may grow,
    // and daily_years is a copy that gives way to daily_packs.
    private Task<List<string>> QueriesOfEveryTableAsync() =>
        QueryAsync<string>(
            """
            select format('select %L || row(%s)::text from %I.%I order by 1',
                          table_name, string_agg(quote_ident(column_name), ', '
                                                 order by ordinal_position), table_schema, table_name)
            from information_schema.columns join information_schema.tables using (table_schema, table_name)
            where table_schema in ('public', 'quartz') and table_type = 'BASE TABLE'
              and table_name not in ('schema_versions', 'daily_years')
            group by table_schema, table_name
            """
        );

    private async Task<List<string>> RowsAsync(List<string> queries)
    {
        List<string> rows = [];
        foreach (var query in queries)
        {
            rows.AddRange(await QueryAsync<string>(query));
        }

        Assert.NotEmpty(rows);
        return rows;
    }
}
