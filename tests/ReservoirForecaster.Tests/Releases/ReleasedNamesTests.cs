namespace ReservoirForecaster.Tests.Releases;

/// <summary>
/// A program written against a release keeps working. New fields and columns go after the released ones.
/// </summary>
public sealed class ReleasedNamesTests(TestServer server) : ReleasedDatabaseTest(server)
{
    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Every_released_name_is_still_offered_in_its_place(string release)
    {
        var released = await File.ReadAllLinesAsync(Fixture(release, "names.txt"), Cancellation);

        var offered = (await SurveyAsync(program: null, release)).ToDictionary(
            list => list.Subject,
            list => list.Names
        );

        Assert.NotEmpty(released);
        Assert.All(released.Select(NameList.Parse), expected =>
        {
            var names = Assert.Contains(expected.Subject, offered);
            var kept = expected.IsOrdered ? names.Take(expected.Names.Length) : names.Intersect(expected.Names);
            Assert.Equal(expected.Names, kept);
        });
    }

    // The compiler holds the library to that file, and this holds the file to the releases.
    [Theory]
    [MemberData(nameof(Releases))]
    public async Task The_librarys_released_api_is_still_listed_as_shipped(string release)
    {
        var released = await File.ReadAllLinesAsync(Fixture(release, "library.txt"), Cancellation);

        var shipped = await File.ReadAllLinesAsync(
            Repository.PathOf("src", "ReservoirForecaster.TimeSeries", "PublicAPI.Shipped.txt"),
            Cancellation
        );

        Assert.NotEmpty(released);
        Assert.Empty(released.Except(shipped));
    }

    /// <summary>Run only by <c>make-fixtures.sh</c>.</summary>
    [Fact(Explicit = true)]
    [Trait("Purpose", "Recording")]
    public async Task Record_the_names_of_a_released_build()
    {
        var program = Environment.GetEnvironmentVariable("FORECASTER_RELEASED_PROGRAM");
        var folder = Environment.GetEnvironmentVariable("FORECASTER_RELEASE_FOLDER");
        Assert.NotNull(program);
        Assert.NotNull(folder);

        var lists = await SurveyAsync(program, folder);

        await File.WriteAllLinesAsync(Fixture(folder, "names.txt"), lists.Select(list => $"{list}"), Cancellation);
    }

    private async Task<List<NameList>> SurveyAsync(string? program, string release)
    {
        await RestoreAsync(release);
        var lists = await new ProgramSurvey(program, Connection, Folder, Offers.Of(release)).RunAsync();
        var tables = await QueryAsync<(string Name, string[] Columns)>(
            """
            select c.relname::text, array_agg(a.attname::text order by a.attnum)
            from pg_class c join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
            where c.relnamespace = 'public'::regnamespace and obj_description(c.oid) not like 'Internal.%'
            group by c.relname order by c.relname
            """
        );
        return [.. lists, .. tables.Select(table => NameList.InOrder($"columns of {table.Name}", table.Columns))];
    }
}
