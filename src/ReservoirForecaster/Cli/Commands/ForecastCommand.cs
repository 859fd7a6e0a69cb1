using System.CommandLine;
using ReservoirForecaster.Cli.Output;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Cli.Commands;

internal sealed class ForecastCommand : ForecasterCommand
{
    private readonly Argument<string[]> _files;
    private readonly ReadingOptions _reading;
    private readonly SelectionOptions _selection;
    private readonly Option<int?> _horizon;
    private readonly Option<int?> _waterYearStart;
    private readonly Option<OutputFormat?> _format;

    public ForecastCommand()
        : base("forecast", "Select a model and forecast the next period of each file, with no database.")
    {
        _files = With(
            new Argument<string[]>("FILE")
            {
                Description = "Inflow files, or - for standard input.",
                Arity = new ArgumentArity(1, 100_000),
            }
        );
        _reading = new ReadingOptions(this);
        _selection = new SelectionOptions(this);
        _horizon = With(
            Define.Count(
                "--horizon",
                "Also give the outlook for so many periods, up to a year, and the seasonal volumes.",
                1,
                36
            )
        );
        _waterYearStart = With(Define.WaterYearStart());
        _format = With(Define.Format());
    }

    public override Task<int> RunAsync(Invocation invocation)
    {
        var paths = invocation.Get(_files) ?? [];
        var options = _reading.Of(invocation);
        var rules = _selection.Of(invocation);
        var results = new FileForecast[paths.Length];
        Parallel.For(0, paths.Length, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, i =>
            results[i] = Forecast(paths[i], options, rules, invocation)
        );

        foreach (var result in results)
        {
            invocation.Terminal.Warn(result.Warnings, result.File);
            if (result.Error is { } error)
            {
                invocation.Terminal.Error.WriteLine($"error: {error}");
            }
        }

        ForecastReport.Write(results, invocation.Get(_format) ?? OutputFormat.Table, invocation.Terminal);
        return Task.FromResult(
            Array.Exists(results, result => result.Error is not null) ? ExitCodes.BadInput : ExitCodes.Success
        );
    }

    private FileForecast Forecast(string path, ReadOptions options, SelectionRules rules, Invocation invocation)
    {
        try
        {
            var file = InputFiles.Read(path, options, invocation);
            var (known, unit, warnings) = FileSeries.Of(file, options, invocation.Clock.GetUtcNow());
            var series = known.Inflows;
            var selection = Selector.Select(known, rules);
            var horizon = invocation.Get(_horizon);
            if (!selection.Succeeded || horizon > series.Step.PerYear)
            {
                var reason = selection.Reason
                    ?? $"An outlook runs a year ahead at most. Give --horizon {series.Step.PerYear} or less.";
                return new FileForecast(path, warnings, null, $"{InputFiles.NameOf(path)}: {reason}");
            }

            var model = selection.Value.Model;
            var waterYearStart = invocation.Get(_waterYearStart) ?? 10;
            var ahead = horizon is { } periods
                ? YearAhead.Of(new Outlook(model, known), periods, waterYearStart, unit)
                : null;
            return new FileForecast(path, warnings, new(unit, selection.Value, model.ForecastNext(known), ahead), null);
        }
        catch (InputException exception)
        {
            return new FileForecast(path, [], null, exception.Message);
        }
    }
}
