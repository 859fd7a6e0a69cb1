using System.Globalization;
using CsCheck;
using ReservoirForecaster.Cli;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Inflows;
using ReservoirForecaster.Reading.Lakes;
using ReservoirForecaster.Reading.Lakes.Rules;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Predictors;

namespace ReservoirForecaster.Tests.Reader;

/// <summary>FORECASTER_FUZZ_CASES makes a long run of this.</summary>
public sealed class FuzzTests
{
    private const string Name = "flows.csv";
    private const int QuickRun = 8000;

    // The samples are a few kilobytes. What is allocated bounds the work too.
    private const long MostBytesAllocated = 200_000_000;

    private static readonly Gen<ReadOptions> AnyOptions =
        from holds in Gen.OneOf(
            "inflow",
            "inflow",
            "inflow",
            "predictors",
            "storage",
            "releases",
            "rules",
            "level-table",
            "forecasts",
            "network"
        )
        from other in Gen.OneOf(
            ("skip-bad-rows", "false"),
            ("skip-bad-rows", "true"),
            ("stamped", "end"),
            ("time-zone", "Pacific/Auckland"),
            ("column", "2"),
            ("each-series", "true")
        )
        let options = ReadOption.Parse([("holds", holds), other])
        where options.Fault() is null
        select options;

    [Fact]
    public async Task Any_input_gives_readings_or_a_clear_refusal_in_bounded_memory()
    {
        var given = Environment.GetEnvironmentVariable("FORECASTER_FUZZ_CASES");
        var cases = given is null ? QuickRun : int.Parse(given, CultureInfo.InvariantCulture);
        var cancellation = TestContext.Current.CancellationToken;

        await Task.Run(() => Seeded.Check(Gen.Select(Mutations.Any, AnyOptions), cases, Check), cancellation)
            .WaitAsync(Eventually.Patience * Math.Max(1, cases / QuickRun), cancellation);
    }

    private static void Check((byte[] Content, ReadOptions Options) input)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        var failure = Record.Exception(() => ReadWhole(input.Content, input.Options));

        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        var isClear = failure is InputException && failure.Message.Contains(Name, StringComparison.Ordinal);
        // A damaged workbook can make its library churn through garbage, within the limit on cells.
        var isWorkbook = input.Content is [0xD0 or (byte)'P', ..];
        if ((failure is not null && !isClear) || (allocated > MostBytesAllocated && !isWorkbook))
        {
            Assert.Fail(
                $"{allocated:N0} bytes. {failure}\nThe input, in Base64: {Convert.ToBase64String(input.Content)}"
            );
        }
    }

    private static void ReadWhole(byte[] content, ReadOptions options)
    {
        switch (options.Holds)
        {
            case Holds.Inflow:
                NamedRecord.Of(InflowReader.Read(content, Name, options, Command.Now), options, Command.Now);
                break;
            case Holds.Predictors:
                PredictorReader.Read(content, Name, options, Command.Now);
                break;
            case Holds.Rules:
                var rules = RulesReader.Read(content, Name, options);
                RuleCurve.Of(rules, new StorageScale(FlowUnit.Parse("MCM"), Levels: null), lake: null, []);
                Demands.Of(rules, Step.Dekad, FlowUnit.Parse("MCM"), []);
                break;
            case Holds.Forecasts:
                ForecastReaderTests.Deliver(content, Name, options, []);
                break;
            case Holds.Network:
                NetworkReader.Read(content, Name, options);
                break;
            case Holds.LevelTable:
                LevelTableReader.Read(content, Name, options);
                break;
            default:
                LakeReader.Read(content, Name, options, Command.Now);
                break;
        }
    }
}
