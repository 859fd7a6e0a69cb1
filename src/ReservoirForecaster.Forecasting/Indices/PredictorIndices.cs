using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Indices;

/// <summary>Each signal's <see cref="StationIndex"/> on the eve of each period of a record, and of the next.</summary>
/// <param name="known">The record.</param>
/// <param name="length">What is normal comes from so many periods at its start.</param>
internal sealed class PredictorIndices(KnownInputs known, int length)
{
    private readonly Dictionary<Signal, double[]> _indices = [];
    private readonly Dictionary<PredictorKind, Availability> _availability = [];

    public KnownInputs Known => known;

    public int Length => length;

    /// <summary>The kinds that the record has any measurement of.</summary>
    public IEnumerable<PredictorKind> Kinds => Enum.GetValues<PredictorKind>().Where(known.Has);

    /// <summary>The kinds that the coming period usually has, and lacks.</summary>
    public PredictorKind[] StaleKinds => [.. Kinds.Where(kind => AvailabilityOf(kind).IsStale(known.Inflows.Length))];

    /// <summary>The kinds of which no station has enough years to have normals.</summary>
    public IEnumerable<PredictorKind> YoungKinds =>
        known
            .Predictors.Select(predictor => predictor.Kind)
            .Distinct()
            .Where(kind => AvailabilityOf(kind).First is null);

    /// <summary>NaN where no station has a fresh measurement.</summary>
    public double[] Of(Signal signal)
    {
        if (!_indices.TryGetValue(signal, out var index))
        {
            var isSkewed = signal.Kind.HasTrueZero && signal.Summary != Summary.Change;
            var stations = StationsOf(signal.Kind)
                .Select(station => isSkewed ? Roots(station.Of(signal)) : station.Of(signal));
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

    public IEnumerable<Station> StationsOf(PredictorKind kind) => known.Stations.Where(station => station.Kind == kind);

    private static double[] Roots(double[] amounts)
    {
        var roots = new double[amounts.Length];
        for (var t = 0; t < roots.Length; t++)
        {
            roots[t] = StationIndex.Root(amounts[t]);
        }

        return roots;
    }
}
