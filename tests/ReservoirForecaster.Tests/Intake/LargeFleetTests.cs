using System.Text;
using ReservoirForecaster.Intake;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Tests.Intake;

/// <summary>A file of many reservoirs that is large enough to be read in slices.</summary>
public sealed class LargeFleetTests(TestServer server) : DatabaseTest(server)
{
    private const int Reservoirs = 40;
    private const int Days = 1500;
    private const string LastReservoirsInflows =
        "select distinct inflow::float8 from daily_readings where reservoir_id = 'r39'";
    private const string Header = "reservoir,date,inflow (cfs),note";

    private static readonly DateOnly First = new(2015, 1, 1);
    private static readonly string Padding = new('x', 60);

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public async Task Every_row_reaches_its_reservoir_though_they_come_day_by_day(string lineEnd)
    {
        var file = string.Join(lineEnd, Lines());
        Assert.True(await PartsOfAsync(file) > 1);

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
    public async Task The_report_keeps_the_order_of_the_file()
    {
        var lastFirst = string.Join('\n', [Header, .. Lines().Skip(1).Reverse()]);

        var import = await ImportAsync(lastFirst, "--reservoir-column", "reservoir");

        var ids = import.Succeeded().Json.EnumerateArray().Select(row => row.GetProperty("reservoir_id").GetString());
        Assert.Equal(Enumerable.Range(0, Reservoirs).Reverse().Select(id => $"r{id:00}"), ids);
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
        lines.Add("r00,2015-01-01,5,");

        (await ImportAsync(string.Join('\n', lines), "--reservoir-column", "reservoir")).Refused("on line 2");
    }

    [Theory]
    [InlineData("r00,2019-06-01,5,\"two\nlines\"")]
    [InlineData("Total,,5,")]
    [InlineData(Header)]
    public async Task A_file_that_is_not_one_row_to_a_line_is_read_whole(string oddLine)
    {
        var lines = Lines();
        lines.Insert(30_000, oddLine);

        Assert.Equal(1, await PartsOfAsync(string.Join('\n', lines)));
    }

    [Theory]
    [InlineData("12,5", "1.234", 1234)]
    [InlineData("12.5", "1,234", 1234)]
    [InlineData("12,5", "1,234", 1.234)]
    public async Task The_decimal_mark_of_the_first_reservoirs_holds_for_the_last(
        string early,
        string late,
        double value
    )
    {
        var file = TwoKinds("inflow (cfs)", (day, isEarly) => $"{day:O};{(isEarly ? early : late)}");

        (await ImportAsync(file, "--reservoir-column", "reservoir")).Succeeded();

        Assert.Equal([value], await QueryAsync<double>(LastReservoirsInflows));
    }

    [Fact]
    public async Task The_century_is_that_of_the_whole_file()
    {
        // The first reservoirs span 1967 to 1971, and the rest 1923 to 1927. Taken alone, those would be of 2023 or later.
        Clock.Advance(TimeSpan.FromDays(3653));
        var file = TwoKinds("inflow (cfs)", (day, isEarly) => $"{day.AddYears(isEarly ? -48 : -92):dd-MMM-yy};7");

        (await ImportAsync(file, "--reservoir-column", "reservoir")).Succeeded();

        Assert.Equal(Reservoirs * Days, await CountAsync("daily_readings where date < '1972-01-01'"));
    }

    [Theory]
    [InlineData("inflow (cfs);outflow (cfs)", "5;9", ";9")]
    [InlineData("inflow (cfs)", "5", "NA")]
    public async Task Reservoirs_with_no_inflow_get_none_and_do_not_stop_the_others(
        string headings,
        string early,
        string late
    )
    {
        var file = TwoKinds(headings, (day, isEarly) => $"{day:O};{(isEarly ? early : late)}");

        (await ImportAsync(file, "--reservoir-column", "reservoir")).Succeeded();

        Assert.Equal([5.0], await QueryAsync<double>("select distinct inflow::float8 from daily_readings"));
    }

    // The first five reservoirs are written in one way, and the rest in another.
    private static string TwoKinds(string headings, Func<DateOnly, bool, FormattableString> cells)
    {
        var rows =
            from id in Enumerable.Range(0, Reservoirs)
            from day in Enumerable.Range(0, Days)
            select $"r{id:00};{FormattableString.Invariant(cells(First.AddDays(day), id < 5))};{Padding}\n";
        return string.Concat(rows.Prepend($"reservoir;date;{headings};note\n"));
    }

    private static List<string> Lines()
    {
        var rows =
            from day in Enumerable.Range(0, Days)
            from id in Enumerable.Range(0, Reservoirs)
            select $"r{id:00},{First.AddDays(day):O},{100 + id + day % 7},{Padding}";
        return [Header, .. rows];
    }

    private static async Task<int> PartsOfAsync(string file)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(file));
        var options = ReadOption.Parse([]) with { IdColumn = new IdColumn("reservoir", _ => null) };
        return await Consignment.HandOverAsync(stream, "fleet.csv", options, whole => Task.FromResult(whole.PartCount));
    }
}
