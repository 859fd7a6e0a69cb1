using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Tests.Storage;

public sealed class TimeZoneTests(TestServer server) : DatabaseTest(server)
{
    [Theory]
    [InlineData("US/Pacific", "America/Los_Angeles")]
    [InlineData("asia/calcutta", "Asia/Kolkata")]
    [InlineData("Europe/Oslo", "Europe/Oslo")]
    public async Task A_zone_is_stored_by_the_name_that_it_has_today(string given, string stored)
    {
        (await ImportAsync(Samples.Periods(), "--unit", "cfs", "--time-zone", given)).Succeeded();
        await ExecuteAsync(
            $"insert into reservoirs (id, step, unit, time_zone) values ('pond', 'monthly', 'cfs', '{given}')"
        );

        Assert.Equal([stored, stored], await QueryAsync<string>("select time_zone from reservoirs"));
    }

    [Fact]
    public async Task A_zone_that_the_server_does_not_know_fails_only_its_reservoir()
    {
        await ImportFleetAsync(2);
        (
            await ImportAsync(Samples.Days(new DateOnly(2019, 12, 1), 33, day => 50 + day), "--reservoir", "r1")
        ).Succeeded();
        await IngestAsync();

        // As a restore does, on a server that lacks the zone.
        await ExecuteAsync(
            """
            alter table reservoirs disable trigger guard;
            update reservoirs set time_zone = 'Mars/Olympus' where id = 'r1';
            alter table reservoirs enable trigger guard;
            update daily_readings set inflow = inflow + 1
            """
        );
        await IngestAsync();

        var status = (await RunAsync("status", "--format", "json")).Succeeded().Json;
        Assert.Equal(
            ["overdue", "failed"],
            status.EnumerateArray().Select(row => row.GetProperty("state").GetString())
        );
        Assert.Contains("Mars/Olympus", status[1].GetProperty("reason").GetString());
        Assert.Equal(2, (await ReservoirGauges.ReadAsync(Database, Command.Now, Cancellation)).Count);
    }
}
