using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>Equally likely futures, a year long. Periods, volumes and the season all come from this one set.</summary>
internal sealed class Paths
{
    private const double Headroom = 1.5;

    private readonly InflowSeries _series;
    private readonly double[][] _flows;

    /// <param name="model">Steps the paths.</param>
    /// <param name="known">The record.</param>
    /// <param name="steering">For the first periods, flows that the paths must take, the least first.</param>
    public Paths(Model model, KnownInputs known, IReadOnlyList<double[]> steering)
    {
        _series = known.Inflows;
        _flows = model.Simulate(known, _series.Step.PerYear, steering);
    }

    public int Periods => _flows.Length;

    // The bounds that the one-step forecast keeps to.
    private (double Least, double Greatest)? Bounds => field ??= FindBounds();

    /// <summary>A coming period's flow on each path.</summary>
    public double[] this[int step] => _flows[step];

    /// <summary>Each path's volume over a run of periods.</summary>
    public double[] Totals(Stretch stretch)
    {
        var totals = new double[PathDraws.Paths];
        for (var i = 0; i < stretch.Count; i++)
        {
            Vectors.AddScaled(totals, stretch.Factors[i], _flows[stretch.FirstStep + i]);
        }

        return totals;
    }

    /// <summary>Brings a period into line with the predictors.</summary>
    public void Adjust(int step, WindowEstimate estimate) =>
        _flows[step] = Array.ConvertAll(estimate.Apply(_flows[step]), Bounded);

    /// <summary>
    /// Brings a volume into line with the predictors. On each path the change is shared among the later periods, in
    /// proportion to their flows.
    /// </summary>
    /// <param name="stretch">The periods.</param>
    /// <param name="estimate">Of their volume, less what has come.</param>
    /// <param name="come">The volume of the days that are past.</param>
    public void Adjust(Stretch stretch, WindowEstimate estimate, double come)
    {
        var totals = Array.ConvertAll(Totals(stretch), total => total - come);
        var wanted = estimate.Apply(totals);
        int[] movable = [.. Enumerable.Range(0, stretch.Count).Where(i => stretch.FirstStep + i > 0)];
        for (var path = 0; path < totals.Length; path++)
        {
            var size = 0.0;
            foreach (var i in movable)
            {
                size += stretch.Factors[i] * Math.Abs(_flows[stretch.FirstStep + i][path]);
            }

            var share = size > 0 ? (wanted[path] - totals[path]) / size : 0;
            foreach (var i in movable)
            {
                ref var flow = ref _flows[stretch.FirstStep + i][path];
                flow = Bounded(flow + share * Math.Abs(flow));
            }
        }
    }

    private double Bounded(double flow) => Bounds is var (least, greatest) ? Math.Clamp(flow, least, greatest) : flow;

    private (double Least, double Greatest) FindBounds()
    {
        var observed = Array.FindAll(_series.Values.ToArray(), double.IsFinite);
        var floor = Math.Min(observed.Min(), 0);
        return (floor, floor + Headroom * (observed.Max() - floor));
    }
}
