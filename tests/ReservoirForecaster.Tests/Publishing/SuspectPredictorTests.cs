using System.Globalization;

namespace ReservoirForecaster.Tests.Publishing;

public sealed class SuspectPredictorTests(TestServer server) : DatabaseTest(server)
{
    private const string Season = "select season_mean from latest_prospects";
    private const string Suspects = "select predictor_id, first_date::text, cause from suspects";

    private static readonly SnowBasin Basin = new(years: 20, seed: 1);

    [Fact]
    public async Task Snow_that_falls_as_no_melt_could_is_suspect_and_left_out_until_it_is_accepted()
    {
        await PublishAsync();
        var before = await ScalarAsync<double>(Season);

        await ExecuteAsync(
            "update predictor_readings set value = value / 10 where predictor_id = 'lake/swe' and date >= '2019-03-10'"
        );
        await IngestAsync();

        Assert.Equal([("lake/swe", "2019-03-10", "jump")], await QueryAsync<(string, string, string)>(Suspects));
        Assert.Contains("faster than snow can melt", await ScalarAsync<string>("select warning from latest_forecasts"));
        Assert.Equal(before, await ScalarAsync<double>(Season), 0.1 * before);

        (await RunAsync("accept", "--reservoir", "lake", "--date", "2019-03-20")).Succeeded();
        await IngestAsync();

        Assert.InRange(await ScalarAsync<double>(Season), 0, 0.8 * before);
        Assert.Equal(0, await CountAsync("suspects where accepted_at is null"));
    }

    [Fact]
    public async Task Two_stations_may_be_suspect_on_one_day_and_each_goes_when_it_is_corrected_or_removed()
    {
        await PublishAsync();
        await ExecuteAsync("update predictor_readings set value = 50000 where date = '2019-03-10'");
        await IngestAsync();
        Assert.Equal(2, await CountAsync("suspects where cause = 'impossible'"));

        await ExecuteAsync(
            "update predictor_readings set value = 0 where predictor_id = 'lake/precipitation' and date = '2019-03-10'"
        );
        await IngestAsync();
        Assert.Equal("lake/swe", await ScalarAsync<string>("select predictor_id from suspects"));

        (await RunAsync("remove", "--predictor", "lake/swe", "--yes")).Succeeded();
        Assert.Equal(0, await CountAsync("suspects"));
    }

    [Fact]
    public async Task A_reading_that_its_file_flags_is_stored_and_suspect()
    {
        await PublishLakeAsync();

        (
            await ImportAsync(Reader.WeatherFileTests.StationRecords, "--holds", "predictors", "--column", "PRCP")
        ).Succeeded();
        await IngestAsync();

        Assert.Equal(2, await CountAsync("predictor_readings"));
        Assert.Equal(
            [("2019-06-03", "flagged")],
            await QueryAsync<(string, string)>("select first_date::text, cause from suspects")
        );
    }

    [Fact]
    public async Task Tables_with_no_heading_are_told_apart_by_their_titles_and_else_by_their_values()
    {
        await PublishLakeAsync();

        (await IndexAsync("", seed: 1)).Succeeded();
        (await IndexAsync("PDO index\n", seed: 1)).Succeeded();
        (await IndexAsync("ONI index\n", seed: 2)).Succeeded();
        (await IndexAsync("", seed: 3)).Refused("no heading", "lake/index");

        Assert.Equal(
            ["lake/index", "lake/oni-index"],
            await QueryAsync<string>("select id from predictors order by 1")
        );
        Assert.Equal(0, await CountAsync("predictor_revisions"));
    }

    private Task<Command> IndexAsync(string title, int seed)
    {
        var years = Simulate
            .Arma(36, seed, [0.1])
            .Chunk(12)
            .Select(
                (months, year) =>
                    $"{2015 + year} {string.Join(' ', months.Select(value => value.ToString("F2", CultureInfo.InvariantCulture)))}\n"
            );
        var table = $"{title}Year Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec\n{string.Concat(years)}";
        return ImportAsync(table, "--holds", "predictors", "--kind", "index");
    }

    private async Task PublishAsync()
    {
        (await ImportAsync(Basin.InflowCsv("2019-04-01"), "--season", "04-01..07-31")).Succeeded();
        (await ImportAsync(Basin.PredictorCsv("2019-04-01"), "--holds", "predictors")).Succeeded();
        await IngestAsync();
        Assert.Equal(0, await CountAsync("suspects"));
    }
}
