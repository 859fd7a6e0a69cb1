using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Candidates;
using ReservoirForecaster.Forecasting.Equations;
using ReservoirForecaster.Forecasting.ErrorLaws;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scales;
using ReservoirForecaster.TimeSeries;

namespace ReservoirForecaster.Forecasting.Selection;

/// <summary>The textbook procedure: no transform, each season's own moments, Gaussian bands.</summary>
internal sealed class ClassicPreset : Preset
{
    public static readonly ArimaOrder[] Orders = Array.ConvertAll<(int P, int Q), ArimaOrder>(
        [(1, 0), (2, 0), (3, 0), (4, 0), (5, 0), (6, 0), (1, 1), (2, 1), (3, 1), (1, 2), (2, 2)],
        order => ArimaOrder.Of(order.P, 0, order.Q)
    );

    public override string Name => "classic";

    protected override IReadOnlyList<ICandidate> Candidates { get; } =
    [.. Orders.Select(order => new ArimaCandidate(order))];

    public override FlowScale FitScale(InflowSeries series) =>
        new(
            FlowTransform.Fit(series.Values, isCubeRoot: false),
            SeasonalMoments.Sample(series.Values, series.Seasons(extra: 0), series.Step.PerYear),
            FlowScale.FindSteadyFlows(series)
        );

    public override ErrorLaw FitErrors(StandardisedRecord record, EquationFit fit) => GaussianErrors.Fit(fit.Errors);
}
