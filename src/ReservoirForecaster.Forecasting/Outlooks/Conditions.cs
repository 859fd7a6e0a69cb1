using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>
/// How the basin stands on the eve of the coming period, and how it stood on that eve in each earlier year.
/// </summary>
internal sealed class Conditions
{
    private readonly PredictorIndices _indices;
    private readonly InflowSeries _series;

    // A water year that has only begun says little, so the last months count too.
    private readonly int _periodsOfWaterYear;

    public Conditions(PredictorIndices indices, int waterYearStart)
    {
        _indices = indices;
        _series = indices.Known.Inflows;
        _periodsOfWaterYear = Math.Max(
            _series.Next - _series.Next.StartOfWaterYear(waterYearStart),
            _series.Step.PerMonth
        );

        Flows = [FlowSince(_periodsOfWaterYear), FlowSince(1), .. FlowOfTheLastDays()];
        Predictors = [.. indices.Kinds.Select(ConditionOf).OfType<Condition>()];
        var start = Coverage.Start(indices, Predictors.Select(predictor => predictor.Standing.Kind));
        var deciding = Coverage.Deciding([.. Predictors.Select(predictor => predictor.Standing.Kind)]);
        Covered = Array.ConvertAll(
            Yearly.Of(_series, t =>
                t >= start && deciding.All(kind => !indices.AvailabilityOf(kind).IsStale(t)) ? 1 : 0
            ),
            flag => flag > 0
        );
    }

    /// <summary>
    /// The roots of the mean flow since the water year began, of the last flow and, in an update, of the days since.
    /// </summary>
    public double[][] Flows { get; }

    /// <summary>
    /// The kinds that are fresh now. A stale one is left out of every year, so that the bands do without it too.
    /// </summary>
    public IReadOnlyList<Condition> Predictors { get; }

    /// <summary>Whether each year has the predictors.</summary>
    public bool[] Covered { get; }

    /// <summary>
    /// The usual snowpack at this time of year, over its usual peak. Zero without fresh snow readings.
    /// </summary>
    public double ShareOfPeakSnow =>
        Has(PredictorKind.Snow) ? _indices.AvailabilityOf(PredictorKind.Snow).ShareOfPeak(_series.Length) : 0;

    /// <summary>
    /// The index of what fell in the periods from each year's eve on. NaN where that is not known, as this year.
    /// </summary>
    public double[] PrecipitationAfter(int periods) =>
        IndexOf(
            PrecipitationByStation(
                (station, t) => t + periods <= _series.Length ? station.MeanBetween(t, t + periods) : double.NaN
            )
        );

    /// <summary>In an update, the index of what has fallen lately. Else null.</summary>
    public double[]? RecentPrecipitation()
    {
        var signal = new Signal(PredictorKind.Precipitation, Summary.FadingMean, Days: 15);
        return _indices.DaysIn > 0 && Has(PredictorKind.Precipitation)
            ? Yearly.Of(_series, t => _indices.Of(signal)[t])
            : null;
    }

    private bool Has(PredictorKind kind) => Predictors.Any(predictor => predictor.Standing.Kind == kind);

    private double[][] FlowOfTheLastDays()
    {
        var days = _indices.Known.Days;
        if (_indices.DaysIn == 0 || days.IsEmpty)
        {
            return [];
        }

        return
        [
            Yearly.Of(_series, t =>
                SignedRoot.Of(days.MeanIn(Window.From((_series.Start + t).Start, _indices.DaysIn)))
            ),
        ];
    }

    private double[] IndexOf(List<double[]> precipitation)
    {
        var years = _series.Length / _series.Step.PerYear + 1;
        var roots = precipitation.Select(station => Array.ConvertAll(station, StationIndex.Root));
        return StationIndex.Of(roots, PredictorKind.Precipitation, perYear: 1, length: years - 1, count: years);
    }

    private List<double[]> PrecipitationByStation(Func<Station, int, double> amountAt) =>
        [
            .. _indices
                .StationsOf(PredictorKind.Precipitation)
                .Select(station => Yearly.Of(_series, t => amountAt(station, t))),
        ];

    private Condition? ConditionOf(PredictorKind kind)
    {
        if (Standing.Of(_indices, kind) is not { } standing)
        {
            return null;
        }

        if (kind != PredictorKind.Precipitation)
        {
            return new Condition(standing, Yearly.Of(_series, t => _indices.Of(Signal.Leading(kind))[t]));
        }

        var stations = PrecipitationByStation((station, t) => station.MeanBetween(t - _periodsOfWaterYear, t));
        var index = IndexOf(stations);
        return double.IsNaN(index[^1])
            ? null
            : new Condition(new Standing(kind, index[^1], Standing.PercentOf(stations)), index);
    }

    private double[] FlowSince(int periods) => Yearly.Of(_series, t =>
        {
            var flows = _series.Values[Math.Max(t - periods, 0)..t];
            return flows.Length == periods ? SignedRoot.Of(flows.ToArray().Average()) : double.NaN;
        });
}

/// <summary>One kind of predictor: how it stands now, and its index in each year. This year's is the last.</summary>
internal sealed record Condition(Standing Standing, double[] Years);
