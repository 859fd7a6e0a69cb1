using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Indices;

/// <summary>
/// Many stations as one number: the mean anomaly of those that are present. That survives a station that starts late
/// or dies, and thirty years could not support a coefficient for each.
/// </summary>
internal static class StationIndex
{
    /// <summary>In deviations from normal.</summary>
    public const double Largest = 3.5;

    // No winter or heat wave is this far out. A storm or a flood can be, so those are only held to the largest.
    private const double Impossible = 5.5;

    // A station this far from the middle one is at fault, where there are enough to have a middle.
    private const double Dissent = 3;
    private const int StationsToOutvote = 3;

    // How much of the others' anomaly a station shares.
    private const double Agreement = 0.85;

    /// <summary>NaN where no station is present.</summary>
    /// <param name="stations">Each station's value for each period, on a scale that is not skewed.</param>
    /// <param name="kind">What they measure.</param>
    /// <param name="perYear">The periods in a year.</param>
    /// <param name="length">The normals come from so many periods at the start.</param>
    /// <param name="count">The periods in all.</param>
    public static double[] Of(IEnumerable<double[]> stations, PredictorKind kind, int perYear, int length, int count)
    {
        var longestFirst = stations
            .Select(values => StationAnomalies.Of(values, perYear, length))
            .OrderBy(anomalies => anomalies.AsSpan(0, length).Count(double.NaN))
            .ToArray();
        foreach (var anomalies in longestFirst)
        {
            Bound(anomalies, kind);
        }

        foreach (var anomalies in longestFirst.Skip(1))
        {
            AlignWith(longestFirst[0].AsSpan(0, length), anomalies, mayBeReversed: kind == PredictorKind.Index);
        }

        var index = new double[count];
        var present = new double[longestFirst.Length];
        for (var t = 0; t < count; t++)
        {
            var found = 0;
            foreach (var anomalies in longestFirst)
            {
                if (!double.IsNaN(anomalies[t]))
                {
                    present[found] = anomalies[t];
                    found++;
                }
            }

            index[t] = Consensus(present.AsSpan(0, found));
        }

        return index;
    }

    /// <summary>Amounts are skewed, and their square roots much less so.</summary>
    public static double Root(double amount) => Math.Sqrt(Math.Max(amount, 0));

    /// <summary>A station's signal, in square roots where it is an amount.</summary>
    public static double[] Unskewed(Station station, Signal signal)
    {
        var isSkewed = signal.Kind.HasTrueZero && signal.Summary != Summary.Change;
        return isSkewed ? Array.ConvertAll(station.Of(signal), Root) : station.Of(signal);
    }

    /// <summary>Whether a station's newest value has a part in the index.</summary>
    public static bool TakesNewest(Station station, Signal signal, int perYear, int length)
    {
        var newest = StationAnomalies.Of(Unskewed(station, signal), perYear, length)[^1..];
        Bound(newest, signal.Kind);
        return !double.IsNaN(newest[0]);
    }

    private static void Bound(Span<double> anomalies, PredictorKind kind)
    {
        var mayBeExtreme = kind is PredictorKind.Precipitation or PredictorKind.Flow;
        foreach (ref var anomaly in anomalies)
        {
            anomaly =
                Math.Abs(anomaly) > Impossible && !mayBeExtreme ? double.NaN : Math.Clamp(anomaly, -Largest, Largest);
        }
    }

    // A short record's normals are those of its own few years, wet or dry as the longest station shows them to have
    // been. Two indices may also count the same thing in opposite directions.
    private static void AlignWith(ReadOnlySpan<double> longest, Span<double> anomalies, bool mayBeReversed)
    {
        var sum = 0.0;
        var products = 0.0;
        var shared = 0;
        for (var t = 0; t < longest.Length; t++)
        {
            if (!double.IsNaN(longest[t] + anomalies[t]))
            {
                sum += longest[t];
                products += longest[t] * anomalies[t];
                shared++;
            }
        }

        var direction = mayBeReversed && products < 0 ? -1 : 1;
        var offset = shared > 0 ? Agreement * sum / shared : 0;
        foreach (ref var anomaly in anomalies)
        {
            anomaly = direction * anomaly + offset;
        }
    }

    private static double Consensus(Span<double> anomalies)
    {
        var sum = 0.0;
        var least = double.PositiveInfinity;
        var greatest = double.NegativeInfinity;
        foreach (var anomaly in anomalies)
        {
            sum += anomaly;
            least = double.MinNative(least, anomaly);
            greatest = double.MaxNative(greatest, anomaly);
        }

        var allAgree = anomalies.Length < StationsToOutvote || greatest - least <= Dissent;
        return allAgree ? sum / anomalies.Length : MeanNearTheMiddle(anomalies);
    }

    private static double MeanNearTheMiddle(Span<double> anomalies)
    {
        anomalies.Sort();
        var middle = anomalies[anomalies.Length / 2];
        return anomalies.ToArray().Where(anomaly => Math.Abs(anomaly - middle) <= Dissent).Average();
    }
}
