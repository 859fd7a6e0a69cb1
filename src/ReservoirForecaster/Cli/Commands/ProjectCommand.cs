using System.CommandLine;
using System.Globalization;
using ReservoirForecaster.Cli.Output;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Lakes;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Lakes;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Cli.Commands;

internal sealed class ProjectCommand : ForecasterCommand
{
    private readonly RecordOptions _record;
    private readonly Option<double?> _storage;
    private readonly Option<DateOnly?> _storageDate;
    private readonly Option<double?> _capacity;
    private readonly Option<double?> _deadStorage;
    private readonly Option<string?> _release;
    private readonly Option<int?> _horizon;
    private readonly Option<double?> _risk;
    private readonly SelectionOptions _selection;
    private readonly OutlookOptions _outlook;

    public ProjectCommand()
        : base(
            "project",
            "Project storage under a release: how full, the chances of spill and shortage, and the safe release."
        )
    {
        _record = new RecordOptions(this, takesPredictors: true);
        _storage = With(Define.Amount("--storage", "The storage now, in the record's volume unit."));
        _storageDate = With(
            Define.Date("--storage-date", "The day at whose end that was read. The default is the record's last.")
        );
        _capacity = With(Define.Capacity());
        _deadStorage = With(Define.DeadStorage());
        _release = With(
            Define.Text(
                "--release",
                "R|FILE",
                "All that leaves but spill, in the record's own unit: a steady amount, or a file of them by period."
            )
        );
        _horizon = With(
            Define.Count(
                "--horizon",
                "The periods to project. The default is a year, or as far as the plan goes.",
                1,
                36
            )
        );
        _risk = With(
            Define.Parsed(
                "--risk",
                "P",
                "Also give the largest steady release whose chance of any shortage is at most this.",
                ParseRisk,
                "a chance between 0 and 1, such as 0.1"
            )
        );
        _selection = new SelectionOptions(this);
        _outlook = new OutlookOptions(this);
        Add(Define.Format());
        _storage.Required = true;
        _capacity.Required = true;
        _release.Required = true;
    }

    public override async Task<int> RunAsync(Invocation invocation)
    {
        var storage = invocation.Get(_storage).GetValueOrDefault();
        var lake = new Lake(invocation.Get(_capacity).GetValueOrDefault(), invocation.Get(_deadStorage) ?? 0);
        if ((lake.Fault() ?? lake.FaultOf(storage)) is { } fault)
        {
            throw new InputException(fault);
        }

        var record = await _record.LoadAsync(invocation);
        var releases = ReadReleases(record, invocation);
        var outlook = NewestOutlook(record, invocation);
        var start = new DatedValue(invocation.Get(_storageDate) ?? record.Known.LastDayOfInflow, storage);
        var projection = Projection.Of(outlook.Ensemble, lake, start, releases);
        var risk = invocation.Get(_risk);
        var periods = projection.Value?.Forecasts(risk ?? Projection.UsualRisk)
            ?? throw new InputException($"{record.Name}: {projection.Reason}");
        if (releases.In(Period.Containing(start.Date.AddDays(1), record.Series.Step)) is null)
        {
            invocation.Terminal.Warn([
                $"The plan has no release just after {start.Date:O}, so that of {periods[0].Period} stands in.",
            ]);
        }

        var report = new ProjectionReport(start, WithinHorizon(periods, invocation), record.Unit, risk);
        invocation.Print(report.ToReport());
        return ExitCodes.Success;
    }

    private static double? ParseRisk(string text) =>
        Numbers.ParseAmount(text) is > 0 and < 1 and var risk ? risk : null;

    private Releases ReadReleases(NamedRecord record, Invocation invocation)
    {
        var given = invocation.Get(_release) ?? "";
        if (Numbers.ParseAmount(given) is { } steady)
        {
            return Releases.Steady(steady);
        }

        if (double.TryParse(given, CultureInfo.InvariantCulture, out _))
        {
            throw new InputException(
                $"--release cannot be '{given}'. Use a number from zero up, such as 1250.5, or a file."
            );
        }

        var (path, options) = InputFiles.WithOptions(given);
        var content = InputFiles.Load(path, invocation.Terminal);
        var file = LakeReader.Read(
            content,
            InputFiles.NameOf(path),
            options with
            {
                Holds = Holds.Releases,
            },
            invocation.Clock.GetUtcNow()
        );
        List<string> warnings = [.. file.Warnings];
        var plan = ReleasePlan.Of(file, options, record.Series.Step, record.Unit, warnings);
        invocation.Terminal.Warn(warnings, file.Name);
        return Releases.Of(plan);
    }

    private Outlook NewestOutlook(NamedRecord record, Invocation invocation)
    {
        var model = record.Select(_selection.Of(invocation, record.Rules)).Model;
        var rules = _outlook.Of(invocation, record);
        if (record.Unit is null)
        {
            invocation.Terminal.Warn([
                "The inflows have no unit, so they are taken as rates, and storages as rate × days. Give --unit.",
            ]);
        }

        var issued = Outlook.Issued(model, record.Known, rules);
        invocation.Terminal.Warn([.. new[] { PredictorWords.Warning(issued) }.OfType<string>()]);
        return Outlook.Updated(model, record.Known, rules) ?? issued;
    }

    private List<StorageForecast> WithinHorizon(List<StorageForecast> periods, Invocation invocation)
    {
        var last = periods[^1].Period;
        if (invocation.Get(_horizon) is not { } horizon)
        {
            return periods;
        }

        return horizon <= periods.Count
            ? periods[..horizon]
            : throw new InputException(
                $"Storage can be projected only to {last}, where the plan or the outlook ends. "
                    + $"Give --horizon {periods.Count} or less."
            );
    }
}
