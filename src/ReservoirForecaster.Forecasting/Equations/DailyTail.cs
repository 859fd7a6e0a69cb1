using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scales;

namespace ReservoirForecaster.Forecasting.Equations;

/// <summary>
/// The flow of a period's last days, as a standardised regressor for the next period. Inflows computed from storage
/// have wild spikes, so its distance from the period's own flow is held within the range that the fitted years mostly
/// kept to.
/// </summary>
internal sealed record DailyTail(int Days, double LeastRise, double GreatestRise, SeasonalMoments Moments)
{
    // A shorter tail with no readings borrows the longest.
    private const int LongestDays = 3;

    private const double TrimmedShare = 0.01;

    /// <summary>The days in each tail that a model reads.</summary>
    public static IReadOnlyList<int> Lengths { get; } = [1, LongestDays];

    /// <summary>Every number that tails are made from. Days of the period under way are not among them.</summary>
    public static double[] Sources(KnownInputs known)
    {
        var periods = known.Days.IsEmpty ? 0 : known.Inflows.Length;
        var tails =
            from t in Enumerable.Range(0, periods)
            from days in Lengths
            select known.Days.Tail(known.Inflows.Start + t, days);
        return [.. tails];
    }

    /// <summary>Null where the first periods have fewer tails than needed, or the tails never vary.</summary>
    public static DailyTail? Fit(StandardisedRecord record, int length, int days, int needed)
    {
        var tails = Transformed(record, length, days);
        double[] rises = [.. tails.Select((tail, t) => tail - record.Transformed[t]).Where(double.IsFinite)];
        if (rises.Length < needed)
        {
            return null;
        }

        var usual = UsualRange.Of(rises, TrimmedShare);
        var moments = SeasonalMoments.Smoothed(Tamed(tails, record, usual), record.Seasons, record.SeasonCount);
        return moments.Deviations[0] > 0 ? new DailyTail(days, usual.Least, usual.Greatest, moments) : null;
    }

    /// <summary>Each period's tail. NaN where its last days, or the period's own value, are missing.</summary>
    public double[] Standardised(StandardisedRecord record) =>
        Moments.Standardise(
            Tamed(Transformed(record, record.Length, Days), record, new UsualRange(LeastRise, GreatestRise)),
            record.Seasons
        );

    private static double[] Transformed(StandardisedRecord record, int length, int days)
    {
        var readings = record.Known.Days;
        var tails = new double[length];
        for (var t = 0; t < length; t++)
        {
            var period = record.Series.Start + t;
            var flow = readings.Tail(period, days);
            tails[t] = record.Scale.Transform.Apply(double.IsNaN(flow) ? readings.Tail(period, LongestDays) : flow);
        }

        return tails;
    }

    private static double[] Tamed(double[] tails, StandardisedRecord record, UsualRange rises)
    {
        for (var t = 0; t < tails.Length; t++)
        {
            tails[t] = rises.Hold(tails[t], origin: record.Transformed[t]);
        }

        return tails;
    }
}
