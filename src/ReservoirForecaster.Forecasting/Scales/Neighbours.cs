namespace ReservoirForecaster.Forecasting.Scales;

/// <summary>Shares information between nearby seasons, round the year.</summary>
internal static class Neighbours
{
    /// <summary>Replaces each NaN by interpolating between the nearest seasons that have a value.</summary>
    public static double[] FillGaps(double[] bySeason)
    {
        var filled = (double[])bySeason.Clone();
        var count = bySeason.Length;
        for (var season = 0; season < count; season++)
        {
            if (double.IsNaN(bySeason[season]))
            {
                var back = Distance(season, -1);
                var forward = Distance(season, 1);
                filled[season] = (forward * At(season - back) + back * At(season + forward)) / (back + forward);
            }
        }

        return filled;

        double At(int season) => bySeason[(season + count) % count];

        int Distance(int season, int direction)
        {
            var distance = 1;
            while (distance < count && double.IsNaN(At(season + direction * distance)))
            {
                distance++;
            }

            return distance;
        }
    }

    /// <summary>
    /// Gaussian weights by the number of seasons apart, counted forwards. The bandwidth is in months.
    /// </summary>
    public static double[] Weights(int seasons, double bandwidth)
    {
        var weights = new double[seasons];
        for (var apart = 0; apart < seasons; apart++)
        {
            var distance = Math.Min(apart, seasons - apart) * 12.0 / seasons / bandwidth;
            weights[apart] = Math.Exp(-0.5 * distance * distance);
        }

        return weights;
    }

    /// <summary>Each season's weighted mean of its neighbours' values.</summary>
    public static double[] Smooth(double[] bySeason, double bandwidth)
    {
        var weights = Weights(bySeason.Length, bandwidth);
        var smoothed = new double[bySeason.Length];
        var total = weights.Sum();
        for (var season = 0; season < bySeason.Length; season++)
        {
            for (var apart = 0; apart < weights.Length; apart++)
            {
                smoothed[season] += weights[apart] / total * bySeason[(season + apart) % bySeason.Length];
            }
        }

        return smoothed;
    }
}
