using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Regressions;

/// <summary>
/// The day of the last daily reading, and the days within three weeks of its date in every year, with what was known on
/// each: the flow over the last days and months, and how the predictors stood.
/// </summary>
internal sealed class SimilarDays
{
    /// <summary>Days this many apart in <see cref="Days"/> are a year apart.</summary>
    public const int DaysAYear = 2 * Reach + 1;

    private const int Reach = 21;
    private const double DaysInAYear = 365.2425;
    private const double TrimmedShare = 0.03;

    // Neighbouring days say much the same, so these are larger than they look. The flows' is for each unit of variance.
    private const double FlowPenalty = 15;
    private const double PredictorPenalty = 150;

    // A kind that is further behind the flows than this is stale. Snow courses are read only once a month.
    private const int LongestLag = 45;

    private static readonly Signal[] Signals =
    [
        new(PredictorKind.Snow, Summary.Latest),
        new(PredictorKind.Precipitation, Summary.FadingMean, Days: 60),
        new(PredictorKind.Precipitation, Summary.FadingMean, Days: 15),
        new(PredictorKind.Precipitation, Summary.FadingMean, Days: 3),
        new(PredictorKind.Precipitation, Summary.FadingMean, Days: 1),
        new(PredictorKind.Temperature, Summary.FadingMean, Days: 5),
        new(PredictorKind.Flow, Summary.FadingMean, Days: 3),
        new(PredictorKind.Index, Summary.FadingMean, Days: 15),
    ];

    private readonly DailyFlows _flows;
    private readonly double[] _tenDays;

    public SimilarDays(DailyFlows flows, KnownInputs known)
    {
        _flows = flows;
        var years = (int)((flows.LastDay - flows.FirstDay + Reach) / DaysInAYear);
        Days = [.. Enumerable.Range(0, years * DaysAYear + Reach + 1).Select(DayOf)];
        var lastDay = Array.ConvertAll(Days, day => flows.Root(flows.Mean(day, days: 1, leastShare: 1)));
        ThreeDays = MeanOf(days: 3, lastDay);
        _tenDays = MeanOf(days: 10, ThreeDays);
        var month = MeanOf(days: 30, _tenDays);
        double[] placeInTheSixWeeks = [.. Days.Select((_, index) => (double)(index % DaysAYear - Reach) / Reach)];

        // Where the record says little, the last days persist and fade toward the last months.
        Flows =
        [
            new Regressor(Tamed(lastDay), Prior: 0.3, FlowPenalty),
            new Regressor(ThreeDays, Prior: 0.2, FlowPenalty),
            new Regressor(_tenDays, Prior: 0.1, FlowPenalty),
            new Regressor(month, Prior: 0.05, FlowPenalty),
            new Regressor(MeanOf(days: 180, month), Prior: 0.05, FlowPenalty),
            new Regressor(placeInTheSixWeeks, Prior: 0, FlowPenalty),
        ];
        Predictors = [.. Signals.GroupBy(signal => signal.Kind).SelectMany(kind => FreshIndices(known, kind))];

        int DayOf(int index) =>
            flows.LastDay - (int)Math.Round((years - index / DaysAYear) * DaysInAYear) + index % DaysAYear - Reach;
    }

    /// <summary>Day numbers. The last is that of the last reading.</summary>
    public int[] Days { get; }

    /// <summary>The root of the mean flow of each day and the two before it.</summary>
    public double[] ThreeDays { get; }

    /// <summary>On a day with no reading, the first is NaN.</summary>
    public Regressor[] Flows { get; }

    public Regressor[] Predictors { get; }

    /// <summary>How fast the river was rising or falling.</summary>
    public double ChangeAt(int index) => Math.Abs(ThreeDays[index] - _tenDays[index]);

    // A mean that lacks half its days borrows the next shorter one.
    private double[] MeanOf(int days, double[] shorter) =>
        [
            .. Days.Zip(shorter, (day, fallback) =>
                _flows.Mean(day, days, leastShare: 0.5) is not double.NaN and var mean ? _flows.Root(mean) : fallback
            ),
        ];

    // Inflows computed from storage have wild spikes.
    private double[] Tamed(double[] lastDay)
    {
        var rises = UsualRange.Of(
            [.. lastDay.Zip(_tenDays, (day, mean) => day - mean).Where(double.IsFinite)],
            TrimmedShare
        );
        return [.. lastDay.Zip(_tenDays, rises.Hold)];
    }

    // A kind is read as far before or after each day as it is today. Snow is never read later than the flows, since
    // what has melted meanwhile is in no reading.
    private IEnumerable<Regressor> FreshIndices(KnownInputs known, IGrouping<PredictorKind, Signal> kind)
    {
        var ahead = known.LastDayOf(kind.Key)?.DayNumber - _flows.LastDay is >= -LongestLag and var days ? days : 0;
        var shift = kind.Key == PredictorKind.Snow ? Math.Min(ahead, 0) : ahead;
        var eves = Array.ConvertAll(Days, day => Math.Max(day + shift, 0));
        var stations = known.StationsOn(eves).Where(station => station.Kind == kind.Key).ToList();
        var indices =
            from signal in kind
            where stations.Count > 0
            let values = stations.Select(station => StationIndex.Unskewed(station, signal))
            let index = StationIndex.Of(values, kind.Key, DaysAYear, Days.Length - Reach - 1, Days.Length)
            where !double.IsNaN(index[^1])
            select new Regressor(Gaps.ZeroFilled(index), Prior: 0, PredictorPenalty) { Kind = kind.Key };
        return indices;
    }
}
