using System.Text;
using ReservoirForecaster.Intake;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Tests.Intake;

/// <summary>A file of many reservoirs that is large enough to be read in slices.</summary>
public sealed class LargeFleetTests(TestServer server) : DatabaseTest(server)
{
    private const int Reservoirs = 40;
    private const int Days = 1500;
    private const string Header = "reservoir,date,inflow (cfs),note";

    private static readonly DateOnly First = new(2015, 1, 1);
    private static readonly string Padding = new('x', 60);

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public async Task Every_row_reaches_its_reservoir_though_they_come_day_by_day(string lineEnd)
    {
        var file = string.Join(lineEnd, Lines());
        Assert.True(PartsOf(file) > 1);

        (await ImportAsync(file, "--reservoir-column", "reservoir")).Succeeded();

        Assert.Equal(
            Reservoirs * Days,
            await CountAsync(
                "daily_readings where inflow = 100 + substr(reservoir_id, 2)::integer + (date - '2015-01-01') % 7"
            )
        );
        Assert.Equal(Reservoirs * Days, await ScalarAsync<int>("select new from ingests"));
    }

    [Fact]
    public async Task A_bad_row_in_the_last_slice_is_named_by_its_own_line_and_nothing_is_stored()
    {
        var lines = Lines();
        lines[40_000] = "r39,2017-09-26,12o,";

        (await ImportAsync(string.Join('\n', lines), "--reservoir-column", "reservoir")).Refused("line 40001");

        Assert.Equal(0, await CountAsync("reservoirs"));
    }

    [Fact]
    public async Task A_day_that_is_given_twice_is_found_however_far_apart_the_lines_are()
    {
        var lines = Lines();
        lines.Add("r0,2015-01-01,5,");

        (await ImportAsync(string.Join('\n', lines), "--reservoir-column", "reservoir")).Refused("on line 2");
    }

    [Theory]
    [InlineData("r0,2019-06-01,5,\"two\nlines\"")]
    [InlineData("Total,,5,")]
    [InlineData(Header)]
    public void A_file_that_is_not_one_row_to_a_line_is_read_whole(string oddLine)
    {
        var lines = Lines();
        lines.Insert(30_000, oddLine);

        Assert.Equal(1, PartsOf(string.Join('\n', lines)));
    }

    private static List<string> Lines()
    {
        var rows =
            from day in Enumerable.Range(0, Days)
            from id in Enumerable.Range(0, Reservoirs)
            select $"r{id},{First.AddDays(day):O},{100 + id + day % 7},{Padding}";
        return [Header, .. rows];
    }

    private static int PartsOf(string file)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(file));
        using var scratch = new MemoryStream();
        var options = ReadOptions.Parse([]) with { IdColumn = new IdColumn("reservoir", _ => null) };
        return Consignment.Of(stream, "fleet.csv", options, scratch).PartCount;
    }
}
