using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Scales;

/// <summary>
/// What is known, with its inflows on a model's scale. Seasons and ceilings run on to the period after its last.
/// </summary>
internal sealed class StandardisedRecord
{
    private readonly double[]? _transformed;
    private readonly double[]? _ceilings;
    private PredictorIndices? _indices;

    public StandardisedRecord(KnownInputs known, FlowScale scale)
    {
        var series = known.Inflows;
        Known = known;
        Scale = scale;
        Seasons = series.Seasons(extra: 1);
        _transformed = scale.Transform.IsCubeRoot ? scale.Transform.Apply(series.Values) : null;
        Values = scale.Moments.Standardise(Transformed, Seasons);
        HasSteadySeasons = Array.Exists(scale.SteadyFlows, flow => flow is not null);
        _ceilings = scale.Transform.IsCubeRoot ? CeilingsOf(series, scale.Transform) : null;
    }

    public KnownInputs Known { get; }

    public InflowSeries Series => Known.Inflows;

    public FlowScale Scale { get; }

    public int[] Seasons { get; }

    public ReadOnlySpan<double> Transformed => _transformed is null ? Series.Values : _transformed;

    public double[] Values { get; }

    public bool HasSteadySeasons { get; }

    /// <summary>A one for each period and the next: the widenings of every model, where there is no gap.</summary>
    public double[] Ones => field ??= Vectors.Filled(1, Length + 1);

    public int Length => Values.Length;

    public int SeasonCount => Scale.Moments.Means.Length;

    /// <summary>The cap on a period's forecast, from the flows before it.</summary>
    public double CeilingAt(int t) => _ceilings?[t] ?? double.MaxValue;

    /// <summary>The predictors, against the normals of the first periods. A sample's candidates share them.</summary>
    public PredictorIndices IndicesAgainst(int length)
    {
        if (_indices?.Length != length)
        {
            _indices = new PredictorIndices(Known, length);
        }

        return _indices;
    }

    private static double[] CeilingsOf(InflowSeries series, FlowTransform transform)
    {
        var ceilings = new double[series.Length + 1];
        var highest = transform.Floor + transform.MeanAboveFloor;
        for (var t = 0; t < ceilings.Length; t++)
        {
            if (t > 0 && series[t - 1] > highest)
            {
                highest = series[t - 1];
            }

            ceilings[t] = transform.CeilingOver(highest);
        }

        return ceilings;
    }
}
