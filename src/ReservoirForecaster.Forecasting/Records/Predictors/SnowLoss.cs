using MathNet.Numerics.Statistics;

namespace ReservoirForecaster.Forecasting.Records.Predictors;

/// <summary>
/// Finds a fall in a snowpack that no melt could make, as when a pillow leaks or its unit changes. The readings stay in doubt
/// until they come back, the ground is bare or the season is over.
/// </summary>
internal sealed class SnowLoss
{
    // Against the fastest melt of a usual year, and against a usual year's peak.
    private const double TimesTheFastestMelt = 4;
    private const double LeastShareOfThePeak = 0.25;
    private const double MostShareLeft = 0.5;

    // A fall from a spike is no loss, so the pack is the least of these days.
    private const int DaysOfThePack = 10;
    private const int LongestDays = 120;

    private readonly List<double> _yearlyMelts = [];
    private double _fastestMelt;
    private (Measurement First, double Pack)? _loss;

    public void EndYear()
    {
        if (_fastestMelt > 0)
        {
            _yearlyMelts.Add(_fastestMelt);
        }

        _fastestMelt = 0;
    }

    /// <param name="measurement">The next.</param>
    /// <param name="believed">Those before it that have been accepted.</param>
    /// <param name="usualPeak">NaN while the station is too young to have one.</param>
    public bool Covers(Measurement measurement, ReadOnlySpan<Measurement> believed, double usualPeak)
    {
        if (_loss is var (first, pack))
        {
            var isBare = measurement.Value <= 0 && first.Value > 0;
            var isOver =
                isBare || measurement.Value >= MostShareLeft * pack || DaysBetween(first, measurement) > LongestDays;
            _loss = isOver ? null : _loss;
            return !isOver;
        }

        if (believed is not [.., var last])
        {
            return false;
        }

        var days = DaysBetween(last, measurement);
        if (last.Value - measurement.Value > LeastShareOfThePeak * usualPeak && _yearlyMelts.Count > 0)
        {
            var least = PackOf(believed);
            var couldMelt = Math.Max(
                TimesTheFastestMelt * _yearlyMelts.Median() * days,
                LeastShareOfThePeak * usualPeak
            );
            _loss =
                least - measurement.Value > couldMelt && measurement.Value < MostShareLeft * least
                    ? (measurement, least)
                    : null;
        }

        _fastestMelt = _loss is null ? Math.Max(_fastestMelt, (last.Value - measurement.Value) / days) : _fastestMelt;
        return _loss is not null;
    }

    private static int DaysBetween(Measurement earlier, Measurement later) =>
        later.KnownOn.DayNumber - earlier.KnownOn.DayNumber;

    private static double PackOf(ReadOnlySpan<Measurement> believed)
    {
        var least = double.PositiveInfinity;
        for (var i = believed.Length - 1; i >= 0 && DaysBetween(believed[i], believed[^1]) < DaysOfThePack; i--)
        {
            least = Math.Min(least, believed[i].Value);
        }

        return least;
    }
}
