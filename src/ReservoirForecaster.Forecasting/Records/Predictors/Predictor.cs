namespace ReservoirForecaster.Forecasting.Records.Predictors;

/// <summary>
/// One station's record of one thing other than the inflow: screened, and dated by when it was known.
/// </summary>
internal sealed class Predictor
{
    private readonly ReadOnlyMemory<Measurement> _measurements;

    private Predictor(string id, PredictorKind kind, ReadOnlyMemory<Measurement> measurements)
    {
        Id = id;
        Kind = kind;
        _measurements = measurements;
    }

    public string Id { get; }

    /// <summary>A running total has become precipitation.</summary>
    public PredictorKind Kind { get; }

    public ReadOnlySpan<Measurement> Measurements => _measurements.Span;

    /// <summary>When its first measurement was known.</summary>
    public DateOnly? FirstDay => Measurements.IsEmpty ? null : Measurements[0].KnownOn;

    public DateOnly? LastDay => Measurements.IsEmpty ? null : Measurements[^1].KnownOn;

    /// <summary>The dates of the readings that screening refused. For reports: no model reads them.</summary>
    public IReadOnlyList<DateOnly> Refused { get; private init; } = [];

    /// <param name="id">Tells it from a reservoir's other predictors.</param>
    /// <param name="kind">What the readings are.</param>
    /// <param name="readings">One a day at most, in date order.</param>
    public static Predictor Of(string id, PredictorKind kind, ReadOnlySpan<DatedValue> readings)
    {
        var measured = kind == PredictorKind.PrecipitationToDate ? PredictorKind.Precipitation : kind;
        var screen = new StationScreen(measured);
        var accepted = new Measurement[readings.Length];
        List<DateOnly> refused = [];
        var count = 0;
        for (var index = 0; index < readings.Length; index++)
        {
            if (ReadingDates.Place(kind, readings, index) is not { } measurement)
            {
                continue;
            }

            var isNewer = count == 0 || measurement.KnownOn > accepted[count - 1].KnownOn;
            if (!isNewer || ReadingDates.IsCutShort(measurement, readings[index..]))
            {
                continue;
            }

            if (screen.Accepts(measurement))
            {
                accepted[count] = measurement;
                count++;
            }
            else
            {
                refused.Add(readings[index].Date);
            }
        }

        return new Predictor(id, measured, accepted.AsMemory(0, count)) { Refused = refused };
    }

    /// <summary>What of it was known at the end of a day.</summary>
    public Predictor Until(DateOnly lastDay) => new(Id, Kind, _measurements[..CountUntil(lastDay)]);

    public int CountUntil(DateOnly lastDay)
    {
        var found = Measurements.BinarySearch(new KnownOn(lastDay));
        return found >= 0 ? found + 1 : ~found;
    }

    private readonly struct KnownOn(DateOnly date) : IComparable<Measurement>
    {
        public int CompareTo(Measurement other) => date.CompareTo(other.KnownOn);
    }
}
