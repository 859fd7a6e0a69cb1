using System.CommandLine;
using System.Text.Json;
using MathNet.Numerics.Statistics;
using ReservoirForecaster.Cli.Output;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Generation;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.TimeSeries;

namespace ReservoirForecaster.Cli.Commands;

internal sealed class SimulateCommand : ForecasterCommand
{
    // A trace is dated on from the record, and dates end with the year 9999.
    private const int MostYears = 7000;

    private readonly RecordOptions _record;
    private readonly Option<int?> _years;
    private readonly Option<int?> _traces;
    private readonly Option<int?> _seed;

    public SimulateCommand()
        : base(
            "simulate",
            "Generate synthetic inflow records for storage planning, and compare them with the observed one."
        )
    {
        _record = new RecordOptions(this);
        _years = With(Define.Count("--years", "The length of each trace. The default is 100.", 1, MostYears));
        _traces = With(Define.Count("--traces", "How many. The default is 1.", 1, 1_000_000));
        _seed = With(Define.Count("--seed", "The same seed gives the same traces. The default is 1.", 0, int.MaxValue));
        Add(Define.Format());
    }

    public override async Task<int> RunAsync(Invocation invocation)
    {
        var record = await _record.LoadAsync(invocation);
        var terminal = invocation.Terminal;
        var fit = RecordGenerator.Fit(record.Series);
        var generator = fit.Value ?? throw new InputException($"{record.Name}: {fit.Reason}");
        var statistics = new GeneratedStatistics(record.Series);
        var first = Period.Containing(new DateOnly(record.Series.Last.Start.Year + 1, 1, 1), record.Series.Step);
        var traces = Enumerable
            .Range(1, invocation.Get(_traces) ?? 1)
            .Select(trace =>
            {
                var flows = generator.Generate(invocation.Get(_years) ?? 100, invocation.Get(_seed) ?? 1, trace);
                statistics.Add(flows);
                return flows.Select(Cell[] (flow, t) => [trace, (first + t).Start, flow]);
            });
        var records = new ResultTable(["trace", "date", "inflow"], traces.SelectMany(rows => rows));
        var comparison = Comparison(record.Series, statistics, first);

        invocation.Print(new Report(records, WriteFields, DrawAlone));
        if (invocation.Format == OutputFormat.Csv)
        {
            await terminal.Out.FlushAsync();
            Draw(generator, comparison, statistics, first.Step, terminal with { Out = terminal.Error });
        }

        return ExitCodes.Success;

        void WriteFields(Utf8JsonWriter json)
        {
            json.WriteCell("model", generator.Model);
            json.WriteTable(
                "candidates",
                ResultTable.Of(
                    generator.Scores,
                    ("model", score => score.Model),
                    ("likelihood", score => score.Likelihood)
                )
            );
            json.WriteTable("records", records);
            json.WriteTable("seasons", comparison);
            json.WriteCell("observed_longest_drought", statistics.ObservedDrought);
            json.WriteCell("generated_longest_drought", statistics.GeneratedDroughts.Median());
        }

        void DrawAlone(Terminal screen)
        {
            screen.Out.WriteLine(
                $"Generated {records.Rows.LongCount():N0} synthetic values. --format csv prints them."
            );
            Draw(generator, comparison, statistics, first.Step, screen);
        }
    }

    // Its rows are made when they are read, which is after the traces have passed.
    private static ResultTable Comparison(InflowSeries observed, GeneratedStatistics statistics, Period january) =>
        ResultTable.Of(
            SeasonStatistics.Of(observed.Values, observed.Step.PerYear, observed.Start.Season).Index(),
            ("season", season => (january + season.Index).SeasonName),
            ("mean", season => season.Item.Mean),
            ("generated_mean", season => statistics.Of(season.Index).Mean),
            ("deviation", season => season.Item.Deviation),
            ("generated_deviation", season => statistics.Of(season.Index).Deviation),
            ("lag1", season => Cell.Fixed(season.Item.Lag1Correlation, 2)),
            ("generated_lag1", season => Cell.Fixed(statistics.Of(season.Index).Lag1Correlation, 2))
        );

    private static void Draw(
        RecordGenerator generator,
        ResultTable comparison,
        GeneratedStatistics statistics,
        Step step,
        Terminal terminal
    )
    {
        var droughts = statistics.GeneratedDroughts;
        var best = generator.Scores.Take(3).Select(score => $"{score.Model} {score.Likelihood:F1}");
        terminal.Out.WriteLine($"The likelihood rule picks {generator.Model}: {string.Join(", ", best)}.");
        comparison.Draw(terminal);
        terminal.Out.WriteLine(
            $"Longest drought, in {step.PeriodNoun}s below the season's median: {statistics.ObservedDrought} observed; "
                + $"{droughts.Median():0.#} generated ({droughts.Min()} to {droughts.Max()} in "
                + $"{droughts.Count:N0} stretches no longer than the record)."
        );
    }
}
