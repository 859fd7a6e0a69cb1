using System.CommandLine;
using ReservoirForecaster.Cli.Output;
using ReservoirForecaster.Forecasting.Analysis;

namespace ReservoirForecaster.Cli.Commands;

internal sealed class AnalyzeCommand : ForecasterCommand
{
    private readonly RecordOptions _record;
    private readonly Option<SeriesForm?> _series;
    private readonly SelectionOptions _selection;

    public AnalyzeCommand()
        : base(
            "analyze",
            "Study a record: its seasons, correlograms, spectrum and tests, and the candidates side by side."
        )
    {
        _record = new RecordOptions(this, takesPredictors: true);
        _series = With(RecordOptions.SeriesOption());
        _selection = new SelectionOptions(this);
        Add(Define.Format());
    }

    public override async Task<int> RunAsync(Invocation invocation)
    {
        var record = await _record.LoadAsync(invocation);
        var series = record.In(invocation.Get(_series));
        var rules = _selection.Of(invocation, record.Rules);
        var report = new AnalysisReport(new RecordAnalysis(series, record.Known, rules));
        invocation.Print(report.Numbers().DrawnBy(terminal => report.Draw(record.Name, terminal)));
        return ExitCodes.Success;
    }
}
