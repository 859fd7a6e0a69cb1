namespace ReservoirForecaster.Tests.Intake;

public sealed class InboxTests(TestServer server) : DatabaseTest(server)
{
    private const string Settle = "--Forecaster:InboxSettleSeconds=1";

    [Fact]
    public async Task A_dropped_file_is_stored_forecast_and_moved_and_a_bad_one_is_set_aside_with_its_reason()
    {
        Folder.Write("inbox/lake/options.txt", "# standing options\nunit = cfs\n");
        Folder.Write("inbox/lake/good.csv", Samples.Periods());
        Folder.Write("inbox/lake/bad.csv", "date,inflow\n1999-02-30,5\n");
        Folder.Write("inbox/lake/upload.csv.part", "date,inf");
        Folder.Write("inbox/stray.csv", Samples.Periods());

        await RunOnceAsync(Settle);

        Assert.Equal(
            [
                "_rejected/stray.csv",
                "_rejected/stray.csv.reason.txt",
                "lake/options.txt",
                "lake/processed/good.csv",
                "lake/rejected/bad.csv",
                "lake/rejected/bad.csv.reason.txt",
                "lake/upload.csv.part",
            ],
            Files()
        );
        Assert.Contains(
            "line 2",
            await File.ReadAllTextAsync(
                Path.Combine(Folder.Path, "inbox/lake/rejected/bad.csv.reason.txt"),
                Cancellation
            )
        );
        Assert.Equal(
            [("bad.csv", "rejected", 0), ("good.csv", "stored", 240), ("stray.csv", "rejected", 0)],
            await QueryAsync<(string, string, int)>(
                "select name, outcome, new from ingests where source = 'inbox' order by name"
            )
        );
        Assert.Equal(1, await CountAsync("forecasts"));
    }

    [Fact]
    public async Task A_file_that_is_still_growing_is_left_alone()
    {
        var path = Folder.Write("inbox/lake/slow.csv", "date,inflow (cfs)\n");

        var run = RunOnceAsync("--Forecaster:InboxSettleSeconds=3");
        for (var day = new DateOnly(2000, 1, 1); !run.IsCompleted; day = day.AddDays(1))
        {
            await File.AppendAllTextAsync(path, $"{day:O},5\n", Cancellation);
            await Task.Delay(20, Cancellation);
        }

        await run;
        Assert.Equal(["lake/slow.csv"], Files());
        Assert.Equal(0, await CountAsync("ingests"));
    }

    [Fact]
    public async Task A_crash_between_storing_and_moving_neither_doubles_the_file_nor_undoes_a_correction()
    {
        // The first crash came just after the file was taken. A file in the place of the processed folder stands in for
        // the second.
        Folder.Write(
            "inbox/lake/processing/token/flows.csv",
            Samples.Periods().Replace("inflow", "inflow (cfs)", StringComparison.Ordinal)
        );
        var obstacle = Folder.Write("inbox/lake/processed", "");
        Assert.Equal(1, (await RunAsync("run", "--once", Settle)).ExitCode);
        Assert.Equal(240, await CountAsync("observations"));

        File.Delete(obstacle);
        await ExecuteAsync("update observations set inflow = 77 where period_start = '2019-12-01'");
        await RunOnceAsync(Settle);

        Assert.Contains("lake/processed/flows.csv", Files());
        Assert.Equal(1, await CountAsync("ingests where outcome = 'stored'"));
        Assert.Equal(1, await CountAsync("observations where inflow = 77"));
    }

    [Fact]
    public async Task A_second_file_of_the_same_name_overwrites_nothing()
    {
        foreach (var december in new[] { 5, 6 })
        {
            Folder.Write("inbox/lake/flows.csv", $"month,inflow (cfs)\n2019-12,{december}\n");
            await RunOnceAsync(Settle);
        }

        Assert.Equal(2, Files().Count(file => file.StartsWith("lake/processed/", StringComparison.Ordinal)));
        Assert.Equal(6, await ScalarAsync<double>("select inflow from observations"));
    }

    private string[] Files()
    {
        var inbox = Path.Combine(Folder.Path, "inbox");
        return
        [
            .. Directory
                .GetFiles(inbox, "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(inbox, file))
                .Order(StringComparer.Ordinal),
        ];
    }
}
