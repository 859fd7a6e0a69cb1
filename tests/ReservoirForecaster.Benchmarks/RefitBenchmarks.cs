using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Selection;

namespace ReservoirForecaster.Benchmarks;

/// <summary>
/// Selection, refit, residual tests and the forecast, for 50 years on one core. Each figure is the mean over 16 rivers.
/// </summary>
public class RefitBenchmarks
{
    private const int Rivers = 16;

    private KnownInputs[] _rivers = [];
    private SelectionRules _rules = new(Preset.Default);

    [Params("default", "classic")]
    public string PresetName { get; set; } = "";

    [Params("monthly", "monthly, 2 % gaps", "dekad")]
    public string Record { get; set; } = "";

    [GlobalSetup]
    public void Generate()
    {
        var step = Record == "dekad" ? Step.Dekad : Step.Monthly;
        var hasGaps = Record.EndsWith("gaps", StringComparison.Ordinal);
        _rules = new SelectionRules(Preset.Find(PresetName) ?? Preset.Default);
        _rivers = [.. Enumerable.Range(1, Rivers).Select(River)];

        KnownInputs River(int seed)
        {
            var flows = Simulate
                .River(50, seed, step.PerYear)
                .Select((flow, t) => hasGaps && t % 50 == 25 ? double.NaN : flow);
            return KnownInputs.Of(new InflowSeries(Period.Containing(new DateOnly(1970, 1, 1), step), [.. flows]));
        }
    }

    [Benchmark(OperationsPerInvoke = Rivers)]
    public double Refit() =>
        _rivers.Sum(river => Selector.Select(river, _rules).Value?.Model.ForecastNext(river).Mean ?? 0);
}
