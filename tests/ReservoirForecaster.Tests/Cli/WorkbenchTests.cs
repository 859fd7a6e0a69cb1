namespace ReservoirForecaster.Tests.Cli;

public sealed class WorkbenchTests(TestServer server) : DatabaseTest(server)
{
    [Theory]
    [InlineData("--order 1,0,1", "ARMA(1,1)", 3)]
    [InlineData("--order 1,0,1 --seasonal 0,1,1 --series raw", "ARIMA(1,0,1)(0,1,1)", 3)]
    [InlineData("--ar-lags 1,12 --method css", "AR([1,12])", 3)]
    [InlineData("--order 2,1,0 --ma-lags 3", "ARIMA(2,1,[3])", 3)]
    [InlineData("--order 0,1,0 --series differenced", "ARIMA(0,1,0)", 0)]
    public async Task Fit_fits_the_model_that_its_options_name_with_a_mean_unless_it_differences(
        string options,
        string model,
        int terms
    )
    {
        var fit = (await Command.RunAsync(["fit", "-", "--format", "json", .. options.Split(' ')], Samples.Periods()))
            .Succeeded()
            .Json;

        Assert.Equal(model, fit.GetProperty("model").GetString());
        Assert.Equal(terms, fit.GetProperty("coefficients").GetArrayLength());
        Assert.Equal("2020-12-01", fit.GetProperty("forecasts")[11].GetProperty("period_start").GetString());
    }

    [Fact]
    public async Task Fit_warns_of_a_model_that_selection_would_skip() =>
        Assert.Contains(
            "MA root",
            (await Command.RunAsync(["fit", "-", "--order", "0,2,1"], Samples.Periods())).Succeeded().Error
        );

    [Theory]
    [InlineData("", 0.7, "suggest AR(1)")]
    [InlineData("--series raw", 0.8, "Waves of 12")]
    public async Task Analyze_finds_what_the_sample_was_made_with(string options, double correlation, string finding)
    {
        string[] analyze = ["analyze", "-", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)];

        var numbers = (await Command.RunAsync([.. analyze, "--format", "json"], Samples.Periods(60))).Succeeded().Json;

        Assert.Equal(correlation, numbers.GetProperty("acf")[0].GetDouble(), 0.06);
        Assert.Equal(
            17,
            numbers
                .GetProperty("tests")
                .EnumerateArray()
                .Count(test => test.GetProperty("statistic").TryGetDouble(out _))
        );
        Assert.Contains(finding, (await Command.RunAsync(analyze, Samples.Periods(60))).Succeeded().Out);
        Assert.Contains(
            $"acf,1,,{numbers.GetProperty("acf")[0]}",
            (await Command.RunAsync([.. analyze, "--format", "csv"], Samples.Periods(60))).Succeeded().Lines
        );
    }

    [Theory]
    [InlineData("analyze")]
    [InlineData("fit --order 1,0,0")]
    [InlineData("simulate --years 3")]
    [InlineData("backtest --from 2018")]
    public async Task A_stored_reservoir_gives_what_its_file_does(string command)
    {
        (await ImportAsync(Samples.Periods(), "--unit", "cfs")).Succeeded();
        string[] arguments = [.. command.Split(' '), "--format", "csv"];

        Assert.Equal(
            (await Command.RunAsync([.. arguments, "-"], Samples.Periods())).Succeeded().Out,
            (await RunAsync([.. arguments, "--reservoir", "lake"])).Succeeded().Out
        );
        (await RunAsync([.. arguments, "--reservoir", "pond"])).Refused("no reservoir 'pond'");
    }

    [Theory]
    [InlineData("analyze -")]
    [InlineData("fit - --order 1,0,0")]
    [InlineData("simulate -")]
    public async Task A_short_or_constant_record_is_refused_with_the_reason(string command)
    {
        (await Command.RunAsync(command.Split(' '), Samples.Periods(2))).Refused("Add more");
        (await Command.RunAsync(command.Split(' '), Samples.Days(new DateOnly(2000, 1, 1), 4000, _ => 42))).Refused(
            "do not vary"
        );
    }

    [Fact]
    public async Task Simulate_prints_traces_dated_on_from_the_record_and_compares_them_on_standard_error()
    {
        var run = (
            await Command.RunAsync(
                ["simulate", "-", "--years", "2", "--traces", "3", "--format", "csv"],
                Samples.Periods()
            )
        ).Succeeded();

        Assert.Equal(73, run.Lines.Length);
        Assert.Equal("1,2020-01-01", run.Lines[1][..12]);
        Assert.Equal("3,2021-12-01", run.Lines[^1][..12]);
        Assert.Contains("Longest drought", run.Error);
    }
}
