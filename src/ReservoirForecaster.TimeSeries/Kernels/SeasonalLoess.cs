using MathNet.Numerics.Interpolation;

namespace ReservoirForecaster.TimeSeries.Kernels;

/// <summary>
/// The inner loop of STL (Cleveland and others, 1990, section 2.2), run twice and without robustness weights.
/// </summary>
internal static class SeasonalLoess
{
    public static (double[] Trend, double[] Seasonal) Split(double[] series, int period, int seasonalWindow)
    {
        var trendWindow = (int)Math.Ceiling(1.5 * period / (1 - 1.5 / seasonalWindow)) | 1;
        var trend = new double[series.Length];
        var seasonal = new double[series.Length];
        for (var pass = 0; pass < 2; pass++)
        {
            var cycles = SmoothEachSeason(
                [.. series.Zip(trend, (value, slow) => value - slow)],
                period,
                seasonalWindow
            );
            var leakedTrend = Smooth(
                RunningMean(RunningMean(RunningMean(cycles, period), period), 3),
                period | 1,
                isLinear: true
            );
            seasonal = [.. leakedTrend.Select((leaked, t) => cycles[period + t] - leaked)];
            trend = Smooth([.. series.Zip(seasonal, (value, season) => value - season)], trendWindow, isLinear: true);
        }

        return (trend, seasonal);
    }

    /// <summary>At each step, the mean of the values at the same place in every cycle.</summary>
    public static double[] CycleMeans(double[] series, int period)
    {
        double[] means = [.. Enumerable.Range(0, period).Select(season => Gaps.Mean(Season(series, season, period)))];
        return [.. series.Select((_, t) => means[t % period])];
    }

    /// <summary>
    /// Fills each gap with its season's mean, plus a straight line between the departures on either side.
    /// </summary>
    public static double[] FillGaps(double[] series, int period)
    {
        var overall = Gaps.Mean(series);
        var times = Gaps.Times(series);
        if (times.Length == series.Length || times.Length < 2)
        {
            return series;
        }

        var usual = Array.ConvertAll(CycleMeans(series, period), mean => double.IsNaN(mean) ? overall : mean);
        var departure = LinearSpline.InterpolateSorted(
            times,
            Array.ConvertAll(times, t => series[(int)t] - usual[(int)t])
        );
        return
        [
            .. series.Select(
                (value, t) =>
                    double.IsNaN(value) ? usual[t] + departure.Interpolate(Math.Clamp(t, times[0], times[^1])) : value
            ),
        ];
    }

    private static double[] Season(double[] series, int season, int period) =>
        [.. series.Where((_, t) => t % period == season)];

    // One cycle longer at each end, which the running means then use up.
    private static double[] SmoothEachSeason(double[] series, int period, int window)
    {
        var cycles = new double[series.Length + 2 * period];
        for (var season = 0; season < period; season++)
        {
            var values = Season(series, season, period);
            var before = Estimate(values, -1, window | 1, isLinear: false);
            var after = Estimate(values, values.Length, window | 1, isLinear: false);
            double[] extended = [before, .. Smooth(values, window, isLinear: false), after];
            for (var i = 0; i < extended.Length; i++)
            {
                cycles[i * period + season] = extended[i];
            }
        }

        return cycles;
    }

    private static double[] RunningMean(double[] values, int length) =>
        [.. Enumerable.Range(0, values.Length - length + 1).Select(start => values[start..(start + length)].Average())];

    // As the paper's section 4.2 advises, loess is computed at every tenth of a window and interpolated between.
    private static double[] Smooth(double[] values, int window, bool isLinear)
    {
        var stride = (window + 9) / 10;
        double[] knots =
        [
            .. Enumerable
                .Range(0, values.Length)
                .Where(t => t % stride == 0 || t == values.Length - 1)
                .Select(t => (double)t),
        ];
        var line = LinearSpline.InterpolateSorted(
            knots,
            Array.ConvertAll(knots, t => Estimate(values, (int)t, window | 1, isLinear))
        );
        return [.. values.Select((_, t) => line.Interpolate(t))];
    }

    // A constant or a line, fitted to the nearest values under tricube weights.
    private static double Estimate(double[] values, int at, int window, bool isLinear)
    {
        var count = Math.Min(window, values.Length);
        var first = Math.Clamp(at - window / 2, 0, values.Length - count);
        double reach = Math.Max(at - first, first + count - 1 - at) + (window - count) / 2;
        double total = 0;
        double sumX = 0;
        double sumY = 0;
        double sumXX = 0;
        double sumXY = 0;
        for (var t = first; t < first + count; t++)
        {
            var x = t - at;
            var distance = Math.Abs(t - at) / reach;
            var weight = Math.Pow(Math.Max(1 - distance * distance * distance, 0), 3);
            total += weight;
            sumX += weight * x;
            sumY += weight * values[t];
            sumXX += weight * x * x;
            sumXY += weight * x * values[t];
        }

        var meanX = sumX / total;
        var meanY = sumY / total;
        var spread = sumXX / total - meanX * meanX;

        // A slope from points that span under a thousandth of the series is not trusted.
        return isLinear && Math.Sqrt(spread) > 0.001 * (values.Length - 1)
            ? meanY - meanX * (sumXY / total - meanX * meanY) / spread
            : meanY;
    }
}
