using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scales;

namespace ReservoirForecaster.Forecasting.Regressions;

/// <summary>Daily readings laid out by day number, so that the mean of any run of days costs one subtraction.</summary>
internal sealed class DailyFlows
{
    private static readonly double RootOfZero = Math.Cbrt(FlowTransform.Offset);

    private readonly double[] _sums;
    private readonly int[] _counts;
    private readonly double _size;

    /// <param name="readings">At least one, in date order.</param>
    public DailyFlows(ReadOnlySpan<DatedValue> readings)
    {
        FirstDay = readings[0].Date.DayNumber;
        LastDay = readings[^1].Date.DayNumber;
        _sums = new double[LastDay - FirstDay + 2];
        _counts = new int[_sums.Length];
        var magnitude = 0.0;
        foreach (var (date, value) in readings)
        {
            _sums[date.DayNumber - FirstDay + 1] = value;
            _counts[date.DayNumber - FirstDay + 1] = 1;
            magnitude += Math.Abs(value);
        }

        for (var day = 1; day < _sums.Length; day++)
        {
            _sums[day] += _sums[day - 1];
            _counts[day] += _counts[day - 1];
        }

        _size = magnitude > 0 ? magnitude / readings.Length : 1;
    }

    public int FirstDay { get; }

    public int LastDay { get; }

    /// <summary>
    /// The mean of the readings on so many days up to a day. NaN where under a share of them have one.
    /// </summary>
    public double Mean(int lastDay, int days, double leastShare)
    {
        var end = Math.Clamp(lastDay - FirstDay + 1, 0, _sums.Length - 1);
        var start = Math.Clamp(lastDay - FirstDay + 1 - days, 0, _sums.Length - 1);
        var count = _counts[end] - _counts[start];
        return count >= leastShare * days ? (_sums[end] - _sums[start]) / count : double.NaN;
    }

    /// <summary>
    /// The scale on which flows are regressed: a cube root, which is near a straight line below zero.
    /// </summary>
    public double Root(double flow)
    {
        var share = flow / _size;

        return share >= 0 ? Math.Cbrt(share + FlowTransform.Offset) : RootOfZero + share;
    }

    public double Invert(double root)
    {
        var share = root >= RootOfZero ? root * root * root - FlowTransform.Offset : root - RootOfZero;
        return _size * share;
    }
}
