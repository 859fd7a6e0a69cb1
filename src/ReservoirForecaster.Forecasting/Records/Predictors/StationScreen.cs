namespace ReservoirForecaster.Forecasting.Records.Predictors;

/// <summary>
/// Judges one station's measurements in turn, each against those before it. It refuses what lies far outside a usual
/// year's range, a value that has not moved for far longer than ever before, and a <see cref="SnowLoss"/>.
/// </summary>
internal sealed class StationScreen(PredictorKind kind)
{
    private const int YearsToKnowAStation = 3;
    private const int DaysInAYear = 365;

    // Monthly readings may be equal by chance.
    private const int LeastRepeats = 2;

    // A sensor drifts a little below zero, as a share of a usual year's range.
    private const double DriftBelowZero = 0.1;

    private readonly List<double> _yearlyLows = [];
    private readonly List<double> _yearlyHighs = [];
    private readonly SnowLoss? _snowLoss = kind == PredictorKind.Snow ? new() : null;
    private double _usualHigh = double.NaN;
    private int _yearEnd;
    private double _low = double.PositiveInfinity;
    private double _high = double.NegativeInfinity;
    private double _leastAllowed = double.NegativeInfinity;
    private double _greatestAllowed = double.PositiveInfinity;
    private double _previous = double.NaN;
    private int _run;
    private int _repeats;
    private int _longestRunOfZeros;
    private int _longestOtherRun;

    private bool KnowsTheStation => _yearlyHighs.Count >= YearsToKnowAStation;

    // How many usual ranges beyond a usual year's extremes a true value may lie.
    private double Reach =>
        kind switch
        {
            PredictorKind.Temperature => 0.6,
            PredictorKind.Flow => 30,
            _ => 4,
        };

    /// <summary>Null where there is nothing against it.</summary>
    /// <param name="measurement">The next.</param>
    /// <param name="believed">Those before it that have been accepted.</param>
    public Doubt? Judge(Measurement measurement, ReadOnlySpan<Measurement> believed)
    {
        // Refused values count toward their year too. A median shrugs off one bad year, and follows a lasting change.
        NoteInYear(measurement);
        var isStuck = NoteInRun(measurement);
        if (measurement.Value < _leastAllowed || measurement.Value > _greatestAllowed)
        {
            return Doubt.Impossible;
        }

        if (_snowLoss?.Covers(measurement, believed, _usualHigh) == true)
        {
            return Doubt.Jump;
        }

        return isStuck ? Doubt.Stuck : null;
    }

    private static void InsertInOrder(List<double> sorted, double value)
    {
        var found = sorted.BinarySearch(value);
        sorted.Insert(found >= 0 ? found : ~found, value);
    }

    private void NoteInYear(Measurement measurement)
    {
        if (measurement.KnownOn.DayNumber >= _yearEnd)
        {
            EndYear();
            _yearEnd = measurement.KnownOn.DayNumber + DaysInAYear;
        }

        _low = double.MinNative(_low, measurement.Value);
        _high = double.MaxNative(_high, measurement.Value);
    }

    private void EndYear()
    {
        // A year in which nothing moved says nothing of the range.
        if (_high > _low)
        {
            InsertInOrder(_yearlyLows, _low);
            InsertInOrder(_yearlyHighs, _high);
        }

        _snowLoss?.EndYear();
        _low = double.PositiveInfinity;
        _high = double.NegativeInfinity;
        if (KnowsTheStation)
        {
            var usualLow = _yearlyLows[_yearlyLows.Count / 2];
            _usualHigh = _yearlyHighs[_yearlyHighs.Count / 2];
            var range = _usualHigh - usualLow;
            _leastAllowed = kind.HasTrueZero
                ? Math.Min(usualLow, 0) - DriftBelowZero * range
                : usualLow - Reach * range;
            _greatestAllowed = _usualHigh + Reach * range;
        }
    }

    // Dry spells and bare ground make long runs of zeros, so those are judged apart. A release may be held for any
    // time.
    private bool NoteInRun(Measurement measurement)
    {
        _run = measurement.Value == _previous ? _run + measurement.Days : 0;
        _repeats = _run > 0 ? _repeats + 1 : 0;
        _previous = measurement.Value;
        ref var longest = ref measurement.Value == 0 ? ref _longestRunOfZeros : ref _longestOtherRun;
        if (_run <= longest || kind == PredictorKind.Flow)
        {
            return false;
        }

        if (KnowsTheStation && _repeats < LeastRepeats)
        {
            return false;
        }

        if (KnowsTheStation)
        {
            return measurement.Value == 0
                ? _run > Math.Max(2 * longest + 30, DaysInAYear / 2)
                : _run > 1.5 * longest + 7;
        }

        longest = _run;
        return false;
    }
}
