using Microsoft.AspNetCore.Http;

namespace ReservoirForecaster.Tests.Intake;

public sealed class EachSeriesTests(TestServer server) : DatabaseTest(server)
{
    private const string Columns =
        "date,Hoover Dam (m3/s),Lake_Ohau (m3/s),Total (m3/s),Rain (mm)\n2019-06-01,5,7,12,1\n2019-06-02,6,8,14,0\n";
    private const string Sums = "select reservoir_id, sum(inflow)::float8 from daily_readings group by 1 order by 1";

    private static readonly (string, double)[] OfTheColumns = [("Hoover-Dam", 11), ("Lake_Ohau", 15)];

    [Fact]
    public async Task Each_column_is_a_reservoir_and_the_others_are_named()
    {
        var import = (await EachAsync(Columns)).Succeeded();

        Assert.Equal(OfTheColumns, await QueryAsync<(string, double)>(Sums));
        Assert.Contains("'Total (m3/s)'", import.Error);
    }

    [Fact]
    public async Task So_is_each_block()
    {
        const string Blocks =
            "Furnas\nYear,Jan,Feb,Mar\n2018,1,2,3\n2019,1,2,3\nmed(2018 - 2019),1,2,3\nItaipu\nYear,Jan,Feb,Mar\n2018,4,5,6\n2019,4,5,6\n";

        (await EachAsync(Blocks, "--unit", "m3/s")).Succeeded();

        Assert.Equal(
            [("Furnas", 12), ("Itaipu", 30)],
            await QueryAsync<(string, double)>(
                "select reservoir_id, sum(inflow)::float8 from observations group by 1 order by 1"
            )
        );
    }

    [Fact]
    public async Task It_works_in_the_inbox()
    {
        Folder.Write("inbox/plants/options.txt", "each-series");
        File.SetLastWriteTimeUtc(Folder.Write("inbox/plants/june.csv", Columns), Command.Now.UtcDateTime.AddDays(-1));

        await RunOnceAsync();

        Assert.Equal(OfTheColumns, await QueryAsync<(string, double)>(Sums));
    }

    [Fact]
    public async Task It_works_in_a_request()
    {
        await using var site = await Site.ReadyAsync([.. Connection, Http.KeySetting]);

        (await site.Http.SendReadingsAsync("plants", Columns, "each-series=true")).EnsureSuccessStatusCode();

        Assert.Equal(OfTheColumns, await QueryAsync<(string, double)>(Sums));
    }

    [Fact]
    public async Task It_works_for_a_source()
    {
        await using var agency = await LoopbackServer.StartAsync(context => context.Response.WriteAsync(Columns));

        await RunOnceAsync(
            $"--Forecaster:Sources:0:Url={agency.Url}",
            "--Forecaster:Sources:0:Reservoir=plants",
            "--Forecaster:Sources:0:EachSeries=true"
        );

        Assert.Equal(OfTheColumns, await QueryAsync<(string, double)>(Sums));
    }

    [Fact]
    public async Task Storages_of_several_lakes_are_stored_together_or_not_at_all()
    {
        (await EachAsync("date,east,west\n2019-06-01,5,7\n2019-06-02,6,8\n", "--unit", "m3/s")).Succeeded();

        (await EachAsync("date,east,north\n2019-06-01,500,700\n", "--holds", "storage")).Refused(
            "no reservoir 'north'"
        );
        Assert.Equal(0, await CountAsync("storage_readings"));

        (await EachAsync("date,east,west\n2019-06-01,500,700\n", "--holds", "storage")).Succeeded();
        (
            await ImportAsync(
                "lake,date,storage\neast,2019-06-02,501\nwest,2019-06-02,701\n",
                "--holds",
                "storage",
                "--reservoir-column",
                "lake"
            )
        ).Succeeded();
        Assert.Equal(
            [500, 501, 700, 701],
            await QueryAsync<double>("select storage from storage_readings order by reservoir_id, date")
        );
    }

    [Theory]
    [InlineData("date,A (cfs),B (m3/s)\n2019-06-01,5,7\n2019-06-02,6,8\n", "different units")]
    [InlineData("date,inflow (cfs),A inflow (cfs)\n2019-06-01,5,7\n2019-06-02,6,8\n", "do not each name a reservoir")]
    public async Task Series_that_cannot_each_be_a_reservoir_store_nothing(string text, string cause)
    {
        (await EachAsync(text)).Refused(cause);

        Assert.Equal(0, await CountAsync("reservoirs"));
    }

    private Task<Command> EachAsync(string text, params string[] options) =>
        Command.RunAsync(["import", "-", "--each-series", .. options, .. Connection], text, Clock);
}
