using System.CommandLine;
using System.Globalization;
using ReservoirForecaster.Cli.Output;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Scoring;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Cli.Commands;

internal sealed class BacktestCommand : ForecasterCommand
{
    private readonly RecordOptions _record;
    private readonly Option<DateOnly?> _from;
    private readonly Option<RefitPolicy?> _refit;
    private readonly Option<int?> _asOfDay;
    private readonly SelectionOptions _selection;
    private readonly OutlookOptions _outlook;
    private readonly Option<OutputFormat?> _format;

    public BacktestCommand()
        : base("backtest", "Forecast every period from a date on, each from earlier data only, and score the result.")
    {
        _record = new RecordOptions(this, takesPredictors: true);
        _from = With(
            Define.Parsed<DateOnly?>(
                "--from",
                "DATE",
                "A day of the first period to forecast.",
                text =>
                    DateOnly.TryParseExact(
                        text,
                        ["yyyy-MM-dd", "yyyy-MM", "yyyy"],
                        CultureInfo.InvariantCulture,
                        default,
                        out var date
                    )
                        ? date
                        : null,
                "a date such as 2005-10-01"
            )
        );
        _from.Required = true;
        _refit = With(
            Define.Choice<RefitPolicy>("--refit", "How often to select and fit again. The default is yearly.")
        );
        _asOfDay = With(Define.Count("--as-of-day", "Score each period as updated at the end of its Nth day.", 1, 31));
        _selection = new SelectionOptions(this);
        _outlook = new OutlookOptions(this);
        _format = With(Define.Format());
    }

    public override async Task<int> RunAsync(Invocation invocation)
    {
        var record = await _record.LoadAsync(invocation);
        var series = record.Series;
        var from = Period.Containing(invocation.Get(_from).GetValueOrDefault(), series.Step);
        if (from >= series.Next)
        {
            throw new InputException($"{record.Name} has no values from {from} on. Give an earlier --from.");
        }

        var rules = _selection.Of(invocation, record.Rules);
        var outlook = _outlook.Of(invocation, series.Step, record.Unit, record.WaterYearStart);
        var refit = invocation.Get(_refit) ?? RefitPolicy.Yearly;
        var format = invocation.Get(_format) ?? OutputFormat.Table;
        if (PredictorWords.Unread(rules, record.Known) is { } unread)
        {
            invocation.Terminal.Warn([unread]);
        }

        var day = DayToUpdateOn(record, invocation);
        if (outlook.Season is null)
        {
            var periods = OrRefuse(
                day is null
                    ? Backtest.Run(record.Known, rules, from, refit)
                    : Backtest.RunUpdates(record.Known, rules, outlook, from, refit, day.Value)
            );
            new BacktestReport(periods, series.Step, day).Write(format, invocation.Terminal);
        }
        else
        {
            var seasons = OrRefuse(Backtest.RunSeasons(record.Known, rules, outlook, from, refit, day ?? 0));
            new SeasonBacktestReport(seasons, OutlookOptions.VolumeUnit(record.Unit)).Write(
                format,
                invocation.Terminal
            );
        }

        return ExitCodes.Success;

        List<T> OrRefuse<T>(Outcome<List<T>> backtest) =>
            backtest.Value
            ?? throw new InputException(
                $"{record.Name} has too little before {from}. {backtest.Reason} Or give a later --from."
            );
    }

    private int? DayToUpdateOn(NamedRecord record, Invocation invocation)
    {
        const int LongestDekad = 11;
        var day = invocation.Get(_asOfDay);
        if (day is not null && record.Known is { Days.IsEmpty: true, Predictors: [] })
        {
            throw new InputException(
                $"{record.Name} has neither daily readings nor predictors, so nothing is learnt inside a period. "
                    + "Leave out --as-of-day."
            );
        }

        if (day > LongestDekad && record.Series.Step == Step.Dekad)
        {
            throw new InputException($"A dekad has no day {day}. Give --as-of-day {LongestDekad} or less.");
        }

        return day;
    }
}
