using Microsoft.Extensions.Configuration;
using ReservoirForecaster.Configuration;
using ReservoirForecaster.Forecasting.Calendar;

namespace ReservoirForecaster.Tests.Cli;

public sealed class CommandLineTests
{
    [Theory]
    [InlineData("forecast - --preset best", "default or classic")]
    [InlineData("forecast - --presett classic", "no option --presett")]
    [InlineData("forecast - --candidates ARMA(1)", "not a candidate")]
    [InlineData("forecast absent.csv", "no such file")]
    [InlineData("forecast", "forecast --help")]
    [InlineData("import -", "--reservoir")]
    [InlineData("import - --reservoir a --time-zone Mars", "IANA")]
    [InlineData("run --urls 127.0.0.1:80x", "http://127.0.0.1:5080")]
    [InlineData("migrate --Forecaster:Schedules:Refit=daily", "0 0 2 * * ?")]
    [InlineData("predict", "--help")]
    public async Task Wrong_usage_ends_with_a_remedy(string line, string remedy) =>
        (await Command.RunAsync(line.Split(' '))).Refused(remedy);

    [Fact]
    public async Task Every_faulty_setting_is_reported_at_once_and_no_password_is_shown()
    {
        var run = await Command.RunAsync([
            "migrate",
            "--Forecaster:Preset=best",
            "--Forecaster:Schedules:Refit",
            "0 2 * *",
            "--Forecaster:Prest=classic",
            "--ConnectionStrings:Forecaster=postgres://user:hunter2@db/flows",
        ]);

        run.Refused(
            "Forecaster:Preset",
            "Forecaster:Schedules:Refit",
            "Forecaster:Prest: is not a setting",
            "ConnectionStrings:Forecaster"
        );
        Assert.DoesNotContain("hunter2", run.Error);
    }

    [Fact]
    public void The_sample_settings_file_shows_the_defaults()
    {
        var sample = new ConfigurationBuilder().AddJsonFile(Repository.PathOf("appsettings.json")).Build();

        Assert.Equivalent(Settings.Read(new ConfigurationBuilder().Build()), Settings.Read(sample), strict: true);
    }

    [Fact]
    public async Task One_bad_file_does_not_stop_the_rest()
    {
        await using var folder = new ScratchFolder();

        var run = await Command.RunAsync([
            "forecast",
            folder.Write("short.csv", Samples.Periods(1)),
            folder.Write("good.csv", Samples.Periods(step: Step.Dekad)),
            "--format",
            "json",
        ]);

        run.Refused("short.csv", "add 12 more");
        Assert.Equal(["file", "error"], run.Json[0].EnumerateObject().Select(field => field.Name));
        Assert.Equal("2020-01-10", run.Json[1].GetProperty("period_end").GetString());
    }

    [Theory]
    [InlineData("classic")]
    [InlineData("default")]
    public async Task Every_real_record_gets_a_finite_ordered_forecast(string preset)
    {
        string[] files =
        [
            .. Directory.GetFiles(RealData.PathOf("corpus", "monthly")),
            .. Directory.GetFiles(RealData.PathOf("corpus", "dekad")),
        ];

        var run = (
            await Command.RunAsync(
                ["forecast", .. files, "--preset", preset, "--format", "json"],
                clock: TimeProvider.System
            )
        ).Succeeded();

        Assert.Equal(files.Length, run.Json.GetArrayLength());
        Assert.All(run.Json.EnumerateArray(), forecast =>
        {
            Assert.NotEqual("climatology", forecast.GetProperty("model").GetString());
            Assert.InRange(
                forecast.GetProperty("exceed_50").GetDouble(),
                forecast.GetProperty("exceed_90").GetDouble(),
                forecast.GetProperty("exceed_10").GetDouble()
            );
        });
    }
}
