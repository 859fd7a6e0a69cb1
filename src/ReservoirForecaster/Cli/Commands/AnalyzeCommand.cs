using System.CommandLine;
using ReservoirForecaster.Cli.Output;
using ReservoirForecaster.Forecasting.Analysis;

namespace ReservoirForecaster.Cli.Commands;

internal sealed class AnalyzeCommand : ForecasterCommand
{
    private readonly RecordOptions _record;
    private readonly Option<SeriesForm?> _series;
    private readonly SelectionOptions _selection;
    private readonly Option<OutputFormat?> _format;

    public AnalyzeCommand()
        : base(
            "analyze",
            "Study a record: its seasons, correlograms, spectrum and tests, and the candidates side by side."
        )
    {
        _record = new RecordOptions(this, takesPredictors: true);
        _series = With(RecordOptions.SeriesOption());
        _selection = new SelectionOptions(this);
        _format = With(Define.Format());
    }

    public override async Task<int> RunAsync(Invocation invocation)
    {
        var record = await _record.LoadAsync(invocation);
        var series = record.In(invocation.Get(_series));
        var rules = _selection.Of(invocation, record.Rules);
        var report = new AnalysisReport(new RecordAnalysis(series, record.Known, rules));
        if (invocation.Get(_format) is { } format and not OutputFormat.Table)
        {
            report.Numbers().Write(invocation.Terminal.Out, format);
        }
        else
        {
            report.Draw(record.Name, invocation.Terminal);
        }

        return ExitCodes.Success;
    }
}
