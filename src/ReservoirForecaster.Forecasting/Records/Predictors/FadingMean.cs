namespace ReservoirForecaster.Forecasting.Records.Predictors;

/// <summary>A running mean in which a day's weight falls by 1/e in so many days.</summary>
internal sealed class FadingMean(int days)
{
    // So much of the weight must rest on days that were measured.
    private const double LeastWeight = 0.3;

    private readonly double _keptADay = Math.Exp(-1.0 / days);
    private double _sum;
    private double _weight;
    private int _lastDay;

    /// <summary>NaN while too few of the recent days were measured.</summary>
    public double Value => _weight >= LeastWeight ? _sum / _weight : double.NaN;

    public void Add(ReadOnlySpan<Measurement> measurements)
    {
        if (measurements is [.., var last] && last.KnownOn.DayNumber - _lastDay == measurements.Length)
        {
            AddConsecutiveDays(measurements);
            return;
        }

        foreach (var (knownOn, span, value) in measurements)
        {
            var kept = KeptAfter(knownOn.DayNumber - _lastDay);
            var added = 1 - KeptAfter(span);
            _sum = kept * _sum + added * value;
            _weight = kept * _weight + added;
            _lastDay = knownOn.DayNumber;
        }
    }

    // Nearly all measurements come this way, which is four times as quick.
    private void AddConsecutiveDays(ReadOnlySpan<Measurement> measurements)
    {
        var kept = _keptADay;
        var sum = _sum;
        var weight = _weight;
        foreach (ref readonly var measurement in measurements)
        {
            sum = double.FusedMultiplyAdd(kept, sum, (1 - kept) * measurement.Value);
            weight = double.FusedMultiplyAdd(kept, weight, 1 - kept);
        }

        _sum = sum;
        _weight = weight;
        _lastDay += measurements.Length;
    }

    private double KeptAfter(int elapsed) => elapsed == 1 ? _keptADay : Math.Pow(_keptADay, elapsed);
}
