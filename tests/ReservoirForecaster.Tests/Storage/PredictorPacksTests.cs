using Microsoft.Extensions.Logging.Abstractions;
using Npgsql;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Importing;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Tests.Storage;

/// <summary>A pack is only a copy, so no statement may make a station's record differ from its rows.</summary>
public sealed class PredictorPacksTests(TestServer server) : DatabaseTest(server)
{
    private const string Revise = "update predictor_readings set value = 21 where date = '2018-05-05'";

    [Theory]
    [InlineData(Revise)]
    [InlineData("update predictor_readings set date = '2016-12-01' where date = '2018-12-31'")]
    [InlineData("delete from predictor_readings where date = '2017-01-01'")]
    [InlineData("delete from predictor_readings where date = '2018-12-31'")]
    [InlineData("delete from predictor_readings")]
    [InlineData("insert into predictor_readings values ('air', '2016-06-01', 3)")]
    [InlineData("insert into predictor_readings values ('air', '2019-01-02', 3), ('air', '2019-01-01', 4)")]
    [InlineData("update predictors set id = 'renamed'")]
    [InlineData("truncate predictor_packs")]
    [InlineData("truncate predictor_readings")]
    public async Task A_station_is_its_rows_after_any_change_and_after_it_is_packed_again(string change)
    {
        await PackTwoYearsAsync();

        await ExecuteAsync(change);
        Assert.Equal(await RowsAsync(), await StationAsync());

        await PackAsync();
        Assert.Equal(await RowsAsync(), await StationAsync());
    }

    [Fact]
    public async Task The_ingest_run_packs_an_old_revision_again()
    {
        await PackTwoYearsAsync();
        await ExecuteAsync(Revise);
        Assert.Equal(new DateOnly(2018, 5, 5), await ValidBeforeAsync());

        await IngestAsync();

        Assert.Equal(new DateOnly(2019, 1, 1), await ValidBeforeAsync());
    }

    [Fact]
    public async Task A_new_day_leaves_the_pack_as_it_is()
    {
        await PackTwoYearsAsync();

        await ExecuteAsync("insert into predictor_readings values ('air', '2019-01-01', 4)");
        await PackAsync();

        Assert.Equal(new DateOnly(2019, 1, 1), await ValidBeforeAsync());
    }

    [Fact]
    public async Task A_revision_that_is_open_during_packing_is_not_missed()
    {
        await StoreTwoYearsAsync();
        await using var writer = await Database.BeginAsync(Cancellation);
        await writer.ExecuteAsync(Revise);

        await PackAsync();
        await writer.CommitAsync();

        Assert.Equal(await RowsAsync(), await StationAsync());
    }

    [Fact]
    public async Task A_writer_whose_snapshot_is_older_than_the_pack_must_try_again()
    {
        await StoreTwoYearsAsync();
        await using var writer = await Database.BeginAsync(Cancellation);
        await writer.ExecuteAsync("set transaction isolation level repeatable read; select from predictors");

        await PackAsync();

        var refusal = await Assert.ThrowsAsync<PostgresException>(() => writer.ExecuteAsync(Revise));
        Assert.Equal(PostgresErrorCodes.SerializationFailure, refusal.SqlState);
    }

    [Fact]
    public async Task Packing_does_not_wait_for_a_predictors_own_row()
    {
        await StoreTwoYearsAsync();
        await using var renamer = await Database.BeginAsync(Cancellation);
        await renamer.ExecuteAsync("select from predictors for update");

        await PackAsync();

        Assert.Equal(new DateOnly(2019, 1, 1), await ValidBeforeAsync());
    }

    private async Task StoreTwoYearsAsync()
    {
        (await RunAsync("migrate")).Succeeded();
        await ExecuteAsync(
            """
            insert into reservoirs (id, step, unit) values ('lake', 'monthly', 'cfs');
            insert into predictors (id, kind, unit) values ('air', 'temperature', 'degC');
            insert into reservoir_predictors values ('lake', 'air');
            insert into predictor_readings
            select 'air', date '2017-01-01' + day, 10.25 + day % 11 from generate_series(729, 0, -1) day
            """
        );
    }

    private async Task PackTwoYearsAsync()
    {
        await StoreTwoYearsAsync();
        await PackAsync();
        Assert.Equal(new DateOnly(2019, 1, 1), await ValidBeforeAsync());
    }

    private Task PackAsync() => new Packer(Database, NullLogger<Packer>.Instance).PackDueAsync(Cancellation);

    private Task<DateOnly> ValidBeforeAsync() => ScalarAsync<DateOnly>("select valid_before from predictor_packs");

    private async Task<Measurement[]> RowsAsync()
    {
        var rows = await QueryAsync<(DateOnly Date, double Value)>(
            "select date, value from predictor_readings order by date"
        );
        return Predictor
            .Of("air", PredictorKind.Temperature, [.. rows.Select(row => new DatedValue(row.Date, row.Value))])
            .Measurements.ToArray();
    }

    private async Task<Measurement[]> StationAsync()
    {
        await using var transaction = await Database.BeginAsync(Cancellation);
        return Assert.Single(await PredictorQueries.LoadAsync(transaction, "lake")).Measurements.ToArray();
    }
}
