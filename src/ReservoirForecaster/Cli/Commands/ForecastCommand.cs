using System.CommandLine;
using ReservoirForecaster.Cli.Output;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Cli.Commands;

internal sealed class ForecastCommand : ForecasterCommand
{
    private readonly Argument<string[]> _files;
    private readonly ReadingOptions _reading;
    private readonly SelectionOptions _selection;
    private readonly Option<DateOnly?> _fitFrom;
    private readonly Option<int?> _horizon;
    private readonly PredictorOptions _predictors;
    private readonly OutlookOptions _outlook;
    private readonly TraceOptions _traces;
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
        _fitFrom = With(Define.FitFrom());
        _horizon = With(
            Define.Count(
                "--horizon",
                "Also give the outlook for so many periods, up to a year, and the seasonal volumes.",
                1,
                36
            )
        );
        _predictors = new PredictorOptions(this);
        _outlook = new OutlookOptions(this);
        _traces = new TraceOptions(this);
        _format = With(Define.Format());
    }

    public override Task<int> RunAsync(Invocation invocation)
    {
        var paths = invocation.Get(_files) ?? [];
        var options = _reading.Of(invocation);
        var rules = _selection.Of(invocation);
        var traceCount = _traces.Count(invocation, paths.Length);
        var format = invocation.Get(_format) ?? OutputFormat.Table;
        var predictors = _predictors.Load(invocation);
        var results = new FileForecast[paths.Length];
        Parallel.For(0, paths.Length, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, i =>
            results[i] = Forecast(paths[i], options, rules, predictors, invocation)
        );

        foreach (var result in results)
        {
            invocation.Terminal.Warn(result.Warnings, result.File);
            if (result.Error is { } error)
            {
                invocation.Terminal.Error.WriteLine($"error: {error}");
            }
        }

        if (traceCount is null)
        {
            ForecastReport.Write(results, format, invocation.Terminal);
        }
        else if (results is [{ Result: { Traces: { } traces } only } file])
        {
            _traces.Write(traces, file.File, only.Unit, format, invocation);
        }
        return Task.FromResult(
            Array.Exists(results, result => result.Error is not null) ? ExitCodes.BadInput : ExitCodes.Success
        );
    }

    private FileForecast Forecast(
        string path,
        ReadOptions options,
        SelectionRules rules,
        List<Predictor> predictors,
        Invocation invocation
    )
    {
        List<string> warnings = [];
        try
        {
            var file = InputFiles.Read(path, options, invocation);
            var series = FileSeries.Of(
                file,
                options,
                invocation.Clock.GetUtcNow(),
                predictors,
                invocation.Get(_fitFrom)
            );
            warnings.AddRange(series.Warnings);
            return new FileForecast(
                path,
                warnings,
                Forecast(file.Name, series, rules, invocation, warnings),
                Error: null
            );
        }
        catch (InputException exception)
        {
            return new FileForecast(path, warnings, Result: null, exception.Message);
        }
    }

    private ForecastResult Forecast(
        string name,
        FileSeries series,
        SelectionRules rules,
        Invocation invocation,
        List<string> warnings
    )
    {
        var known = series.Known;
        var step = known.Inflows.Step;
        var selection = Selector.Select(known, rules);
        var selected = selection.Value ?? throw new InputException($"{name}: {selection.Reason}");
        var horizon = invocation.Get(_horizon);
        if (horizon > step.PerYear)
        {
            throw new InputException(
                $"{name}: An outlook runs a year ahead at most. Give --horizon {step.PerYear} or less."
            );
        }

        var outlookRules = _outlook.Of(invocation, step, series.Unit);
        var updated = Outlook.Updated(selected.Model, known, outlookRules);
        var result = new ForecastResult(series.Unit, selected, selected.Model.ForecastNext(known))
        {
            Updates = Update.Of(updated),
        };
        var traceCount = _traces.Count(invocation, files: 1);
        var showsVolumes = horizon is not null || outlookRules.Season is not null;
        if (!showsVolumes && known.Predictors.Count == 0 && traceCount is null)
        {
            return result;
        }

        var outlook = new Outlook(selected.Model, known, outlookRules);
        string?[] doubts =
        [
            PredictorWords.Warning(outlook),
            PredictorWords.NotUsedYet(outlook.Indices),
            PredictorWords.Unread(rules, known),
        ];
        warnings.AddRange(doubts.OfType<string>());
        return result with
        {
            Ahead = showsVolumes
                ? new YearAhead(
                    [.. outlook.Periods.Take(horizon ?? 0)],
                    outlook.Volumes(),
                    OutlookOptions.VolumeUnit(series.Unit)
                )
                : null,
            Drivers = known.Predictors.Count > 0 ? outlook.Drivers() : null,
            Traces = traceCount is { } count ? Traces.Of(updated ?? outlook, count, horizon ?? step.PerYear) : null,
        };
    }
}
