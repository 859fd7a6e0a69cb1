using ReservoirForecaster.Forecasting.Calendar;

namespace ReservoirForecaster.Tests.Cli;

public sealed class BacktestCommandTests
{
    [Fact]
    public async Task Csv_has_a_row_for_each_period_from_the_date_on()
    {
        var lines = (
            await Command.RunAsync(["backtest", "-", "--from", "2018-01-15", "--format", "csv"], Samples.Periods())
        )
            .Succeeded()
            .Lines;

        Assert.Equal("period_start,observed,mean,exceed_90,exceed_70,exceed_50,exceed_30,exceed_10,model", lines[0]);
        Assert.Equal(
            Samples.Periods().Split('\n')[^25..^1],
            lines[1..].Select(line => string.Join(',', line.Split(',')[..2]))
        );
    }

    [Fact]
    public async Task The_table_scores_the_whole_and_each_season()
    {
        var output = (await Command.RunAsync(["backtest", "-", "--from", "2015"], Samples.Periods(step: Step.Dekad)))
            .Succeeded()
            .Out;

        Assert.Matches(@"all\s+│\s+180 │", output);
        Assert.Matches(@"Feb III\s+│\s+5 │", output);
    }

    [Theory]
    [InlineData("2001-01-01", "later --from")]
    [InlineData("1990-01-01", "later --from")]
    [InlineData("2020-01-01", "earlier --from")]
    public async Task A_date_outside_the_usable_record_is_refused(string from, string remedy) =>
        (await Command.RunAsync(["backtest", "-", "--from", from], Samples.Periods())).Refused(remedy);

    [Fact]
    public async Task A_lead_scores_the_outlook_that_the_forecast_command_would_have_printed()
    {
        var record = Samples.Periods();
        var backtest = await Command.RunAsync(
            ["backtest", "-", "--from", "2019-03-01", "--lead", "3", "--format", "json"],
            record
        );
        var forecast = await Command.RunAsync(
            ["forecast", "-", "--horizon", "3", "--format", "json"],
            record.Split("2019-01-01")[0]
        );

        var march = backtest.Succeeded().Json.GetProperty("forecasts")[0];
        var printed = forecast.Succeeded().Json[0].GetProperty("outlook")[2];
        Assert.Equal("2019-01-01", march.GetProperty("issue_date").GetString());
        Assert.Equal("2019-03-01", march.GetProperty("period_start").GetString());
        Assert.Contains($"\n2019-03-01,{march.GetProperty("observed")}\n", record);
        Assert.All(["mean", "exceed_90", "exceed_50", "exceed_10"], figure =>
            Assert.Equal(printed.GetProperty(figure).GetDouble(), march.GetProperty(figure).GetDouble())
        );
    }

    [Theory]
    [InlineData("0")]
    [InlineData("13")]
    public async Task A_lead_outside_the_year_ahead_is_refused(string lead) =>
        (await Command.RunAsync(["backtest", "-", "--from", "2019", "--lead", lead], Samples.Periods())).Refused(
            "--lead"
        );
}
