namespace ReservoirForecaster.TimeSeries.Kernels;

/// <summary>Sums over series in which NaN marks a gap.</summary>
internal static class Gaps
{
    public static bool Any(ReadOnlySpan<double> series) => double.IsNaN(Vectors.Dot(series, series));

    public static int CountPresent(ReadOnlySpan<double> series)
    {
        if (!Any(series))
        {
            return series.Length;
        }

        var count = 0;
        foreach (var value in series)
        {
            if (!double.IsNaN(value))
            {
                count++;
            }
        }

        return count;
    }

    public static double Mean(ReadOnlySpan<double> series)
    {
        var sum = 0.0;
        var count = 0;
        foreach (var value in series)
        {
            if (!double.IsNaN(value))
            {
                sum += value;
                count++;
            }
        }

        return sum / count;
    }

    /// <summary>Distances from the centre, with zero at each gap, so that products sum over complete pairs.</summary>
    public static double[] ZeroFilled(ReadOnlySpan<double> series, double centre = 0)
    {
        var filled = series.ToArray();
        if (centre != 0 || Any(series))
        {
            foreach (ref var value in filled.AsSpan())
            {
                value = double.IsNaN(value) ? 0 : value - centre;
            }
        }

        return filled;
    }

    public static double[] Present(ReadOnlySpan<double> series)
    {
        var present = new double[CountPresent(series)];
        var count = 0;
        foreach (var value in series)
        {
            if (!double.IsNaN(value))
            {
                present[count] = value;
                count++;
            }
        }

        return present;
    }

    /// <summary>The index of each value that is present.</summary>
    public static double[] Times(ReadOnlySpan<double> series) =>
        [.. series.ToArray().Index().Where(value => !double.IsNaN(value.Item)).Select(value => (double)value.Index)];

    /// <summary>About the mean.</summary>
    public static double SumOfSquares(ReadOnlySpan<double> series)
    {
        var centred = ZeroFilled(series, Mean(series));
        return Vectors.Dot(centred, centred);
    }

    public static bool HasSpread(ReadOnlySpan<double> series)
    {
        var first = double.NaN;
        foreach (var value in series)
        {
            if (double.IsNaN(first))
            {
                first = value;
            }
            else if (Math.Abs(value - first) > 1e-12 * Math.Abs(first))
            {
                return true;
            }
        }

        return false;
    }
}
