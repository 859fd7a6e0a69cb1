using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scales;

namespace ReservoirForecaster.Forecasting.Generation;

/// <summary>Gathers the statistics of generated traces as they pass, without keeping them.</summary>
internal sealed class GeneratedStatistics
{
    private readonly int _recordLength;
    private readonly double[] _normals;
    private readonly (RunningStatistics Flows, RunningStatistics Products)[] _seasons;
    private readonly List<double> _droughts = [];

    public GeneratedStatistics(InflowSeries observed)
    {
        _recordLength = observed.Length;
        _normals = Array.ConvertAll(SeasonNormal.Of(observed), normal => normal.Median);
        _seasons =
        [
            .. Enumerable
                .Range(0, observed.Step.PerYear)
                .Select(_ => (new RunningStatistics(), new RunningStatistics())),
        ];
        ObservedDrought = LongestDrought(observed.Values, observed.Start.Season);
    }

    /// <summary>The record's longest run of periods below their season's median.</summary>
    public int ObservedDrought { get; }

    /// <summary>
    /// The same for each generated stretch as long as the record, or each trace that is shorter: a longer one would
    /// hold longer droughts.
    /// </summary>
    public IReadOnlyList<double> GeneratedDroughts => _droughts;

    public void Add(double[] trace)
    {
        for (var t = 0; t < trace.Length; t++)
        {
            var season = t % _seasons.Length;
            var before = (t + _seasons.Length - 1) % _seasons.Length;
            _seasons[season].Flows.Push(trace[t]);
            if (t > 0)
            {
                _seasons[season].Products.Push((trace[t] - _normals[season]) * (trace[t - 1] - _normals[before]));
            }
        }

        var stretch = Math.Min(_recordLength, trace.Length);
        for (var start = 0; start + stretch <= trace.Length; start += stretch)
        {
            _droughts.Add(LongestDrought(trace.AsSpan(start, stretch), start));
        }
    }

    public (double Mean, double Deviation, double Lag1Correlation) Of(int season)
    {
        var before = (season + _seasons.Length - 1) % _seasons.Length;
        var flows = _seasons[season].Flows;
        var earlier = _seasons[before].Flows;
        var covariance =
            _seasons[season].Products.Mean - (flows.Mean - _normals[season]) * (earlier.Mean - _normals[before]);
        return (
            flows.Mean,
            flows.StandardDeviation,
            covariance / (flows.PopulationStandardDeviation * earlier.PopulationStandardDeviation)
        );
    }

    private int LongestDrought(ReadOnlySpan<double> flows, int firstSeason)
    {
        var longest = 0;
        var run = 0;
        for (var t = 0; t < flows.Length; t++)
        {
            // A season that is usually dry does not end a drought by being dry.
            var normal = _normals[(firstSeason + t) % _normals.Length];
            run = flows[t] < normal || (flows[t] <= 0 && normal <= 0) ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        return longest;
    }
}
