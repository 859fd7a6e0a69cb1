using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Updates;

/// <summary>
/// The day of the last daily reading, and the days within three weeks of its date in every year. Each has a row of what
/// was known then: the flow over the last days and months, and how the predictors stood.
/// </summary>
internal sealed class SimilarDays
{
    /// <summary>Rows this many apart are a year apart.</summary>
    public const int RowsAYear = 2 * Reach + 1;

    private const int Reach = 21;
    private const double DaysInAYear = 365.2425;
    private const double TrimmedShare = 0.03;

    private static readonly int[] MeanLengths = [1, 3, 10, 30, 180];

    private static readonly Signal[] Signals =
    [
        .. Signal.All.Where(signal => signal is { Summary: not Summary.Change, Days: not (45 or 200) }),
    ];

    /// <param name="flows">The daily readings.</param>
    /// <param name="predictors">Cut to <paramref name="asOf"/>.</param>
    /// <param name="asOf">
    /// The predictors may be fresher than the flows, and are then read as much later in every row.
    /// </param>
    public SimilarDays(DailyFlows flows, IReadOnlyList<Predictor> predictors, DateOnly asOf)
    {
        var years = (int)((flows.LastDay - flows.FirstDay + Reach) / DaysInAYear);
        Days = [.. Enumerable.Range(0, years * RowsAYear + Reach + 1).Select(DayOf)];
        var indices = Indices(
            predictors,
            Array.ConvertAll(Days, day => Math.Max(day + asOf.DayNumber - flows.LastDay, 0))
        );
        PredictorCount = indices.Count;
        Rows = [.. Days.Select(Row)];
        TameLastDays();

        int DayOf(int row) =>
            flows.LastDay - (int)Math.Round((years - row / RowsAYear) * DaysInAYear) + row % RowsAYear - Reach;

        double[] Row(int day, int row)
        {
            var values = new double[FlowCount + PredictorCount];
            for (var i = 0; i < MeanLengths.Length; i++)
            {
                // A mean that lacks half its days borrows the next shorter one.
                var mean = flows.Mean(day, MeanLengths[i], leastShare: 0.5);
                values[i] = i > 0 && double.IsNaN(mean) ? values[i - 1] : flows.Root(mean);
            }

            values[MeanLengths.Length] = (double)(row % RowsAYear - Reach) / Reach;
            for (var i = 0; i < PredictorCount; i++)
            {
                values[FlowCount + i] = double.IsNaN(indices[i][row]) ? 0 : indices[i][row];
            }

            return values;
        }
    }

    /// <summary>
    /// The regressors before the predictors': the means, shortest first, and the day's place in the six weeks.
    /// </summary>
    public static int FlowCount => MeanLengths.Length + 1;

    /// <summary>Day numbers. The last is that of the last reading.</summary>
    public int[] Days { get; }

    /// <summary>A day with no reading starts with NaN.</summary>
    public double[][] Rows { get; }

    public int PredictorCount { get; }

    // Those that are fresh now.
    private static List<double[]> Indices(IReadOnlyList<Predictor> predictors, int[] days)
    {
        var stations = predictors.Select(predictor => new Station(predictor, days)).ToLookup(station => station.Kind);
        var earlierYears = days.Length - Reach - 1;
        var indices =
            from signal in Signals
            where stations.Contains(signal.Kind)
            let values = stations[signal.Kind].Select(station => StationIndex.Unskewed(station, signal))
            select StationIndex.Of(values, signal.Kind, RowsAYear, earlierYears, days.Length);
        return [.. indices.Where(index => !double.IsNaN(index[^1]))];
    }

    // Inflows computed from storage have wild spikes.
    private void TameLastDays()
    {
        var rises = UsualRange.Of(Gaps.Present(Array.ConvertAll(Rows, row => row[0] - row[2])), TrimmedShare);
        foreach (var row in Rows)
        {
            row[0] = rises.Hold(row[0], origin: row[2]);
        }
    }
}
