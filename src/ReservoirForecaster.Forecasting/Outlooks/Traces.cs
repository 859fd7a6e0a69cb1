using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Models;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>Some of an outlook's paths, for an operator's own models.</summary>
/// <param name="First">The first period of each.</param>
/// <param name="AsOf">The last day whose readings they used.</param>
/// <param name="Flows">Each trace's flow in each period.</param>
internal sealed record Traces(Period First, DateOnly AsOf, double[][] Flows)
{
    public const int Most = PathDraws.Paths;

    /// <summary>
    /// Equally likely ones, spaced evenly from the driest to the wettest, so that a few still span the range.
    /// </summary>
    public static Traces Of(Outlook outlook, int count, int periods)
    {
        var series = outlook.Known.Inflows;
        var totals = outlook.Paths.Totals(new Stretch(series, series.Next, series.Last + periods, outlook.Rules.Unit));
        int[] driestFirst = [.. Enumerable.Range(0, Most).OrderBy(path => totals[path])];
        var chosen = Enumerable.Range(0, count).Select(trace => driestFirst[(int)((trace + 0.5) * Most / count)]);
        return new Traces(series.Next, outlook.Known.AsOf, [.. chosen.Select(FlowsOf)]);

        double[] FlowsOf(int path) => [.. Enumerable.Range(0, periods).Select(step => outlook.Paths[step][path])];
    }
}
