using ReservoirForecaster.Forecasting.Candidates;
using ReservoirForecaster.Forecasting.Equations;
using ReservoirForecaster.Forecasting.ErrorLaws;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scales;
using ReservoirForecaster.TimeSeries;

namespace ReservoirForecaster.Forecasting.Selection;

/// <summary>Cube roots, smoothed seasonal moments, periodic coefficients and empirical bands.</summary>
internal sealed class DefaultPreset : Preset
{
    public override string Name => "default";

    // Short on purpose: the longer the list, the more often the split picks by luck.
    protected override IReadOnlyList<ICandidate> Candidates { get; } =
    [Arma(1, 0), Arma(2, 0), Arma(3, 0), Arma(1, 1), Arma(2, 1), Arma(1, 2), .. PeriodicCandidate.Named];

    public override FlowScale FitScale(InflowSeries series) => FlowScale.OfCubeRoots(series);

    public override ErrorLaw FitErrors(StandardisedRecord record, EquationFit fit) => EmpiricalErrors.Fit(record, fit);

    private static ArimaCandidate Arma(int p, int q) => new(ArimaOrder.Of(p, 0, q));
}
