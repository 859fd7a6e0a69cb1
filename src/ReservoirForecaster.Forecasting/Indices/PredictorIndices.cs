using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Indices;

/// <summary>Each signal's <see cref="StationIndex"/> on the eve of each period of a record, and of the next.</summary>
/// <param name="known">The record.</param>
/// <param name="length">What is normal comes from so many periods at its start.</param>
/// <param name="daysIn">Moves every eve so many days into its period, for an update.</param>
internal sealed class PredictorIndices(KnownInputs known, int length, int daysIn = 0)
{
    private readonly IReadOnlyList<Station> _stations = daysIn == 0 ? known.Stations : known.StationsAfter(daysIn);
    private readonly Dictionary<Signal, double[]> _indices = [];
    private readonly Dictionary<PredictorKind, Availability> _availability = [];

    public KnownInputs Known => known;

    public int Length => length;

    public int DaysIn => daysIn;

    /// <summary>The kinds that the record has any measurement of.</summary>
    public IEnumerable<PredictorKind> Kinds => Enum.GetValues<PredictorKind>().Where(known.Has);

    /// <summary>The kinds that the coming period usually has, and lacks.</summary>
    public PredictorKind[] StaleKinds => [.. Kinds.Where(kind => AvailabilityOf(kind).IsStale(known.Inflows.Length))];

    /// <summary>The kinds with too few observed periods since their first reading.</summary>
    public IEnumerable<PredictorKind> YoungKinds =>
        known.Predictors.Select(predictor => predictor.Kind).Distinct().Where(IsYoung);

    /// <summary>NaN where no station has a fresh measurement.</summary>
    public double[] Of(Signal signal)
    {
        if (!_indices.TryGetValue(signal, out var index))
        {
            var stations = StationsOf(signal.Kind).Select(station => StationIndex.Unskewed(station, signal));
            index = StationIndex.Of(
                stations,
                signal.Kind,
                known.Inflows.Step.PerYear,
                length,
                known.Inflows.Length + 1
            );
            _indices.Add(signal, index);
        }

        return index;
    }

    public Availability AvailabilityOf(PredictorKind kind)
    {
        if (!_availability.TryGetValue(kind, out var availability))
        {
            var signal = Signal.Leading(kind);
            availability = new Availability(
                kind,
                Of(signal),
                [.. StationsOf(kind).Select(station => station.Of(signal))],
                known.Inflows.Step.PerYear,
                length
            );
            _availability.Add(kind, availability);
        }

        return availability;
    }

    public IEnumerable<Station> StationsOf(PredictorKind kind) => _stations.Where(station => station.Kind == kind);

    private bool IsYoung(PredictorKind kind)
    {
        var series = known.Inflows;
        return AvailabilityOf(kind).First is not { } first
            || series.ObservedCount - series.ObservedIn(first) < Coverage.YearsToBeUsed * series.Step.PerYear;
    }
}
