using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Ensembles;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>Some of an ensemble's members, for an operator's own models.</summary>
/// <param name="First">The first period of each.</param>
/// <param name="AsOf">The last day whose readings they used.</param>
/// <param name="Flows">Each trace's flow in each period.</param>
internal sealed record Traces(Period First, DateOnly AsOf, double[][] Flows)
{
    /// <summary>
    /// Equally likely ones, spaced evenly from the driest to the wettest, so that a few still span the range.
    /// </summary>
    public static Traces Of(Ensemble ensemble, int count, int periods)
    {
        var volumes = ensemble.Volumes(Window.Over(ensemble.First, ensemble.First + (periods - 1)));
        int[] driestFirst = [.. Enumerable.Range(0, Ensemble.Size).OrderBy(member => volumes[member])];
        var chosen = Enumerable
            .Range(0, count)
            .Select(trace => driestFirst[(int)((trace + 0.5) * Ensemble.Size / count)]);
        return new Traces(ensemble.First, ensemble.Known.AsOf, [.. chosen.Select(FlowsOf)]);

        double[] FlowsOf(int member) => [.. ensemble.Periods.Take(periods).Select(period => period.Flows[member])];
    }
}
