namespace ReservoirForecaster.Forecasting.Indices;

/// <summary>One station's values as deviations from its own seasons' means.</summary>
internal static class StationAnomalies
{
    public const int YearsNeeded = 4;

    // Each season's variance is drawn toward the year's. A trace of snow in a bare month is then no great anomaly.
    private const double VarianceShrinkage = 0.8;

    // Values further out than this take no part in the normals.
    private const double Outlying = 4;

    /// <summary>NaN where there is no value, or the station has too few years of that season.</summary>
    /// <param name="values">One for each period.</param>
    /// <param name="perYear">The periods in a year.</param>
    /// <param name="length">The normals come from so many periods at the start.</param>
    public static double[] Of(double[] values, int perYear, int length)
    {
        var anomalies = Standardise(values, values.AsSpan(0, length), perYear);
        if (!anomalies.AsSpan(0, length).ContainsOutliers())
        {
            return anomalies;
        }

        var ordinary = values[..length];
        for (var t = 0; t < length; t++)
        {
            if (Math.Abs(anomalies[t]) > Outlying)
            {
                ordinary[t] = double.NaN;
            }
        }

        return Standardise(values, ordinary, perYear);
    }

    private static bool ContainsOutliers(this Span<double> anomalies)
    {
        foreach (var anomaly in anomalies)
        {
            if (Math.Abs(anomaly) > Outlying)
            {
                return true;
            }
        }

        return false;
    }

    private static double[] Standardise(double[] values, ReadOnlySpan<double> sample, int perYear)
    {
        Span<double> means = stackalloc double[perYear];
        Span<double> variances = stackalloc double[perYear];
        var totalVariance = 0.0;
        var seasonsKnown = 0;
        for (var season = 0; season < perYear; season++)
        {
            (means[season], variances[season]) = Moments(sample, season, perYear);
            if (!double.IsNaN(variances[season]))
            {
                totalVariance += variances[season];
                seasonsKnown++;
            }
        }

        var anomalies = new double[values.Length];
        for (var season = 0; season < perYear; season++)
        {
            var deviation = Math.Sqrt(double.Lerp(variances[season], totalVariance / seasonsKnown, VarianceShrinkage));

            // Rounding leaves a trace of spread in equal values.
            var scale = deviation > 1e-9 * Math.Abs(means[season]) ? 1 / deviation : double.NaN;
            for (var t = season; t < values.Length; t += perYear)
            {
                anomalies[t] = (values[t] - means[season]) * scale;
            }
        }

        return anomalies;
    }

    private static (double Mean, double Variance) Moments(ReadOnlySpan<double> sample, int first, int stride)
    {
        var sum = 0.0;
        var count = 0;
        for (var t = first; t < sample.Length; t += stride)
        {
            if (!double.IsNaN(sample[t]))
            {
                sum += sample[t];
                count++;
            }
        }

        if (count < YearsNeeded)
        {
            return (double.NaN, double.NaN);
        }

        var mean = sum / count;
        var squares = 0.0;
        for (var t = first; t < sample.Length; t += stride)
        {
            if (!double.IsNaN(sample[t]))
            {
                squares += (sample[t] - mean) * (sample[t] - mean);
            }
        }

        return (mean, squares / (count - 1));
    }
}
