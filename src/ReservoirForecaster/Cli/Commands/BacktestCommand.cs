using System.CommandLine;
using System.Globalization;
using ReservoirForecaster.Cli.Output;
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
    private readonly Option<int?> _lead;
    private readonly SelectionOptions _selection;
    private readonly OutlookOptions _outlook;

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
        _lead = With(
            Define.Count("--lead", "Score each period as the outlook had it N periods ahead, up to a year.", 1, 36)
        );
        _selection = new SelectionOptions(this);
        _outlook = new OutlookOptions(this);
        Add(Define.Format());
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
        var outlook = _outlook.Of(invocation, record);
        var lead = invocation.Get(_lead);
        if (lead > series.Step.PerYear)
        {
            throw new InputException(
                $"An outlook runs a year ahead at most. Give --lead {series.Step.PerYear} or less."
            );
        }

        if (PredictorWords.Unread(rules, record.Known) is { } unread)
        {
            invocation.Terminal.Warn([unread]);
        }

        var backtest = new Backtest(record.Known, record.Observed, rules, outlook)
        {
            Refit = invocation.Get(_refit) ?? RefitPolicy.Yearly,
            Day = DayToUpdateOn(record, invocation) ?? 0,
        };
        var isOfSeasons = _outlook.NamesASeason(invocation) && lead is null;
        var run = isOfSeasons ? backtest.Seasons(from) : backtest.Periods(from, lead ?? 1);
        var hindcasts = run.Value
            ?? throw new InputException(
                $"{record.Name} has too little before {from - ((lead ?? 1) - 1)}. {run.Reason} Or give a later --from."
            );
        var report = isOfSeasons
            ? BacktestReport.OfSeasons(hindcasts, series.Step, OutlookOptions.VolumeUnit(record.Unit))
            : BacktestReport.OfPeriods(hindcasts, series.Step, lead, backtest.Day);
        invocation.Print(report.ToReport());
        return ExitCodes.Success;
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
