namespace ReservoirForecaster.Tests.Publishing;

/// <summary>A storage that the lake could not have had is named, kept, and left out until it is accepted.</summary>
public sealed class SuspectStorageTests(TestServer server) : DatabaseTest(server)
{
    private const string Start = "select storage_date::text, storage from storage_outlooks where lead = 1";
    private const string Suspects = "select first_date::text, cause from suspects where what = 'storage'";
    private const string Warning = "select coalesce(warning, '') from latest_forecasts";

    private static readonly DateOnly October = new(2019, 10, 1);

    [Theory]
    [InlineData(91, 0)]
    [InlineData(91, 0.1)]
    [InlineData(70, 0.1)]
    [InlineData(91, 0.6)]
    public async Task A_fall_that_no_outlet_could_make_is_suspect_until_it_is_accepted(int from, double share)
    {
        var import = await PublishAsync(day => day < from ? Falling(day) : share * Falling(day));
        var first = $"{October.AddDays(from):O}";

        Assert.Contains($"A suspect storage: {first}", import.Error);
        Assert.Contains($"A suspect storage: {first}", await ScalarAsync<string>(Warning));
        Assert.Equal([(first, "jump")], await QueryAsync<(string, string)>(Suspects));
        Assert.Equal(($"{October.AddDays(from - 1):O}", Falling(from - 1)), await ScalarAsync<(string, double)>(Start));

        (await RunAsync("accept", "--reservoir", "lake", "--date", "2019-12-31")).Succeeded();
        await IngestAsync();

        Assert.Equal(("2019-12-31", share * Falling(91)), await ScalarAsync<(string, double)>(Start));
        Assert.Equal("", await ScalarAsync<string>(Warning));
    }

    [Fact]
    public async Task A_suspect_goes_when_it_is_corrected()
    {
        await PublishAsync(day => day < 91 ? Falling(day) : 0);

        await ExecuteAsync("update storage_readings set storage = 3500 where storage = 0");
        await IngestAsync();

        Assert.Empty(await QueryAsync<(string, string)>(Suspects));
        Assert.Equal(("2019-12-31", 3500), await ScalarAsync<(string, double)>(Start));
    }

    [Fact]
    public async Task A_frozen_storage_is_suspect_from_its_first_repeat()
    {
        await PublishAsync(day => Falling(Math.Min(day, 50)));

        Assert.Equal([("2019-11-21", "stuck")], await QueryAsync<(string, string)>(Suspects));
        Assert.Contains("that of Jan 2020 stands in", await ScalarAsync<string>(Warning));
    }

    [Fact]
    public async Task A_lake_that_fills_in_a_flood_and_then_stands_full_is_not_suspect()
    {
        await PublishAsync(day => day < 30 ? 1000 + day : 5000);

        Assert.Equal("", await ScalarAsync<string>(Warning));
    }

    [Fact]
    public async Task A_rise_by_far_more_than_flowed_in_is_suspect()
    {
        await PublishAsync(day => day < 91 ? 1000 + day : 4000);
        Assert.Empty(await QueryAsync<(string, string)>(Suspects));

        (await ImportAsync(Samples.Days(new DateOnly(2019, 12, 29), 3, day => 50 + day))).Succeeded();
        await IngestAsync();

        Assert.Equal([("2019-12-31", "jump")], await QueryAsync<(string, string)>(Suspects));
    }

    [Fact]
    public async Task A_storage_that_its_service_has_rejected_is_flagged_though_it_is_plausible()
    {
        await PublishAsync(Falling);
        var noon = new DateTimeOffset(2020, 1, 1, 12, 0, 0, TimeSpan.Zero);

        var import = await ImportAsync(
            $$"""
            {"name": "Alder.Stor.Inst.1Day.0.Rev", "units": "MCM", "value-columns": [{"name": "quality-code", "ordinal": 3}],
             "values": [[{{noon.ToUnixTimeMilliseconds()}}, 3500, 3], [{{noon.AddDays(
                    1
                ).ToUnixTimeMilliseconds()}}, 3490, 17]]}
            """,
            "--holds",
            "storage"
        );
        await IngestAsync();

        Assert.Contains("marks 2020-01-02", import.Succeeded().Error);
        Assert.Equal([("2020-01-02", "flagged")], await QueryAsync<(string, string)>(Suspects));
        Assert.Equal(("2020-01-01", 3500), await ScalarAsync<(string, double)>(Start));
    }

    [Fact]
    public async Task A_storage_that_lags_by_two_days_is_carried_to_the_plans_first_period()
    {
        await PublishAsync(Falling);
        const string January = "select mean from storage_outlooks where lead = 1";
        var upToDate = await ScalarAsync<double>(January);

        await ExecuteAsync("delete from storage_readings where date > '2019-12-29'");
        await IngestAsync();

        // In place of the two days' fall of 10, they get December's inflow less January's release.
        var december = await ScalarAsync<double>("select inflow from observations where period_start = '2019-12-01'");
        Assert.Equal(upToDate + 10 + 2 * 0.0864 * (december - 100), await ScalarAsync<double>(January), 0.5);
    }

    private static double Falling(int day) => 4000 - 5 * day;

    private async Task<Command> PublishAsync(Func<int, double> storage)
    {
        (await ImportAsync(Samples.Periods(), "--unit", "m3/s", "--capacity", "5000")).Succeeded();
        (await ImportAsync("month,release\n2020-01,100\n2020-02,100\n", "--holds", "releases")).Succeeded();
        var storages = Samples.Days(October, 92, storage).Replace("inflow", "storage", StringComparison.Ordinal);
        var import = (await ImportAsync(storages, "--holds", "storage")).Succeeded();
        await IngestAsync();
        return import;
    }
}
