using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Tests.Service;

[Collection(LongWaits.Collection)]
public sealed class ClusterTests(TestServer server) : DatabaseTest(server)
{
    // Such a node takes two batches at a time, so four at the gate are two nodes.
    private static readonly Dictionary<string, string> OneCore = new() { ["DOTNET_PROCESSOR_COUNT"] = "1" };

    private static readonly Dictionary<string, string> HeapFor5368Series = ChildProcess.HeapOf(megabytes: 128);

    protected override bool StartsMigrated => false;

    [Fact]
    public async Task Two_nodes_that_start_on_an_empty_database_migrate_it_once()
    {
        await using var turn = await Migrator.LockSchemaAsync(Database, Cancellation);
        await using var first = await Site.StartAsync(Connection);
        await using var second = await Site.StartAsync(Connection);
        await UntilAsync(
            "select count(*) = 2 from pg_stat_activity where datname = current_database() and wait_event = 'advisory'"
        );

        await turn.DisposeAsync();

        await first.Http.UntilReadyAsync();
        await second.Http.UntilReadyAsync();
        Assert.Equal(SchemaFile.All.Count, await CountAsync("schema_versions"));
        Assert.Equal(2, await CountAsync("quartz.qrtz_scheduler_state"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Two_nodes_share_the_reservoirs_and_one_takes_over_from_the_other_if_it_dies(bool oneDies)
    {
        await ImportFleetAsync(70);
        await using var gate = await Gate.CloseAsync(Database, "forecasts");
        await using var first = ChildProcess.Service(Connection, OneCore);
        await gate.HoldsAsync(2);
        await using var second = ChildProcess.Service(Connection, OneCore);
        await gate.HoldsAsync(4);

        await (oneDies ? first.StopAsync("KILL") : Task.CompletedTask);
        await gate.OpenAsync();

        await UntilAsync(
            "select count(*) = 70 and not exists (select from reservoir_work where queued is "
                + "not null) from latest_forecasts where mean is not null"
        );
        Assert.Equal(70, await CountAsync("model_fits"));
        Assert.Equal(70, await CountAsync("forecasts"));
        Assert.Equal(
            oneDies ? [second.Id] : new[] { first.Id, second.Id }.Order(),
            await QueryAsync<int>("select distinct split_part(node, ':', 2)::integer from model_fits order by 1")
        );
    }

    [Fact]
    public async Task A_scrape_holds_each_of_3000_reservoirs_until_it_is_retired()
    {
        await Migrator.MigrateAsync(Database, Cancellation);
        await ExecuteAsync(
            """
            insert into reservoirs (id, step, unit) select 'r' || n, 'monthly', 'cfs' from generate_series(1, 3000) n;
            insert into observations select id, month::date, 5
            from reservoirs, generate_series(timestamp '2018-01-01', '2019-12-01', '1 month') month
            """
        );
        await IngestAsync();

        // The pages' backtests play no part in a scrape.
        await using var gate = await Gate.CloseAsync(Database, "backtests");
        await using var service = ChildProcess.Service(
            [.. Connection, "--Forecaster:Schedules:Ingest=0 0 0 1 1 ?"],
            HeapFor5368Series
        );
        using var http = await service.ReadyAsync();

        await Eventually.TrueAsync(async () => (await MeansAsync()).Count == 3000, "every reservoir is scraped");
        await ExecuteAsync("update reservoirs set active = false where id = 'r7'");
        await Eventually.TrueAsync(async () => (await MeansAsync()).Count == 2999, "one has left");

        Assert.DoesNotContain("\"r7\"", await http.GetStringAsync("/metrics", Cancellation));

        await ExecuteAsync("update reservoir_work set problem = 'failed', reason = 'All at once.'");
        await Eventually.TrueAsync(
            async () =>
                (await http.GetStringAsync("/metrics", Cancellation)).AsSpan().Count("state=\"failed\"} 1") == 2999,
            "every one shows as failed"
        );

        async Task<List<string>> MeansAsync() =>
            [
                .. (await http.GetStringAsync("/metrics", Cancellation))
                    .Split('\n')
                    .Where(line => line.StartsWith("forecaster_forecast_mean{reservoir=", StringComparison.Ordinal)),
            ];
    }
}
