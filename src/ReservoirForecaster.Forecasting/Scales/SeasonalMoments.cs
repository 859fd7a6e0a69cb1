namespace ReservoirForecaster.Forecasting.Scales;

/// <summary>
/// A mean and a deviation for each season. The deviations are all zero where nothing varies from year to year.
/// </summary>
internal sealed record SeasonalMoments(double[] Means, double[] Deviations)
{
    private const double MeanBandwidth = 0.5;
    private const double VarianceBandwidth = 1;
    private const double VarianceShrinkage = 0.6;

    /// <summary>
    /// Each season's own mean and sample deviation. A season with too few values, or no spread, borrows from its
    /// neighbours.
    /// </summary>
    public static SeasonalMoments Sample(ReadOnlySpan<double> values, ReadOnlySpan<int> seasons, int perYear)
    {
        var (means, counts) = SeasonMeans(values, seasons, perYear);
        var squares = SumSquares(values, seasons, means);
        var deviations = new double[perYear];
        for (var season = 0; season < perYear; season++)
        {
            var deviation = Math.Sqrt(squares[season] / (counts[season] - 1));
            deviations[season] = counts[season] >= 2 && HasSpread(deviation, means[season]) ? deviation : double.NaN;
        }

        return new SeasonalMoments(
            means,
            deviations.All(double.IsNaN) ? new double[perYear] : Neighbours.FillGaps(deviations)
        );
    }

    /// <summary>
    /// Moments with less sampling noise: smoothed over neighbouring seasons, and the variances shrunk toward their
    /// average.
    /// </summary>
    public static SeasonalMoments Smoothed(ReadOnlySpan<double> values, ReadOnlySpan<int> seasons, int perYear)
    {
        var (means, counts) = SeasonMeans(values, seasons, perYear);
        if (!HasSpread(Math.Sqrt(SumSquares(values, seasons, means).Sum() / counts.Sum()), means.Max(Math.Abs)))
        {
            return new SeasonalMoments(means, new double[perYear]);
        }

        if (perYear > 12)
        {
            // Tukey's twicing puts back the peak that one pass flattens. Months are too far apart to gain from it.
            var once = Neighbours.Smooth(means, MeanBandwidth);
            means = [.. once.Zip(Neighbours.Smooth(once, MeanBandwidth), (first, second) => 2 * first - second)];
        }

        var squares = Neighbours.Smooth(SumSquares(values, seasons, means), VarianceBandwidth);
        double[] variances =
        [
            .. squares.Zip(Neighbours.Smooth(counts, VarianceBandwidth), (sum, count) => sum / count),
        ];
        var average = variances.Average();
        return new SeasonalMoments(
            means,
            Array.ConvertAll(variances, own => Math.Sqrt(double.Lerp(own, average, VarianceShrinkage)))
        );
    }

    public double[] Standardise(ReadOnlySpan<double> values, ReadOnlySpan<int> seasons)
    {
        var standardised = new double[values.Length];
        for (var t = 0; t < values.Length; t++)
        {
            standardised[t] = (values[t] - Means[seasons[t]]) / Deviations[seasons[t]];
        }

        return standardised;
    }

    // Rounding leaves a trace of spread in equal values.
    private static bool HasSpread(double deviation, double mean) => deviation > 1e-12 * Math.Abs(mean);

    private static (double[] Means, double[] Counts) SeasonMeans(
        ReadOnlySpan<double> values,
        ReadOnlySpan<int> seasons,
        int perYear
    )
    {
        var means = new double[perYear];
        var counts = new double[perYear];
        for (var t = 0; t < values.Length; t++)
        {
            if (!double.IsNaN(values[t]))
            {
                means[seasons[t]] += values[t];
                counts[seasons[t]]++;
            }
        }

        for (var season = 0; season < perYear; season++)
        {
            means[season] /= counts[season];
        }

        return (Neighbours.FillGaps(means), counts);
    }

    private static double[] SumSquares(ReadOnlySpan<double> values, ReadOnlySpan<int> seasons, double[] means)
    {
        var squares = new double[means.Length];
        for (var t = 0; t < values.Length; t++)
        {
            var distance = values[t] - means[seasons[t]];
            if (!double.IsNaN(distance))
            {
                squares[seasons[t]] += distance * distance;
            }
        }

        return squares;
    }
}
