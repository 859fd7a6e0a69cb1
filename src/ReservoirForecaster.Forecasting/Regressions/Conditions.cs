using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Regressions;

/// <summary>
/// How the basin stands now, and how it stood at the same time of each earlier year. Every year has each input up to
/// the day that this year has it, and lacks what this year lacks, so a regression learns from what it will be given.
/// </summary>
internal sealed class Conditions
{
    private static readonly Signal RecentRain = new(PredictorKind.Precipitation, Summary.FadingMean, Days: 15);

    private readonly KnownInputs _known;
    private readonly Dictionary<int, PredictorIndices> _indicesByDaysIn = [];

    // A water year that has only begun says little, so the last months count too.
    private readonly int _periodsOfWaterYear;

    public Conditions(KnownInputs known, int waterYearStart)
    {
        _known = known;
        _periodsOfWaterYear = Math.Max(
            Series.Next - Series.Next.StartOfWaterYear(waterYearStart),
            Series.Step.PerMonth
        );
        double[][] flows = [FlowSince(_periodsOfWaterYear), FlowSince(1), FlowOfTheDaysSoFar()];
        Flows = Array.FindAll(flows, years => !double.IsNaN(years[^1]));
        Predictors = [.. Kinds.SelectMany(ConditionsOf)];

        var deciding = Coverage.Deciding([.. Predictors.Select(predictor => predictor.Standing.Kind).Distinct()]);
        var availabilities = Array.ConvertAll(deciding, kind => IndicesOf(kind).AvailabilityOf(kind));
        var start = Coverage.Start(availabilities.Select(kind => kind.First), Series.Length, Series.Step.PerYear);
        Covered = Yearly.Of(Series, t => t >= start && !availabilities.Any(kind => kind.IsStale(t)));
    }

    /// <summary>The roots of the mean flow since the water year began, of the last flow, and of the days since.</summary>
    public double[][] Flows { get; }

    /// <summary>The kinds that are fresh, each as it last stood. Snow may follow again, as it stood earlier.</summary>
    public IReadOnlyList<Condition> Predictors { get; }

    /// <summary>Whether each year has the predictors.</summary>
    public bool[] Covered { get; }

    public IEnumerable<PredictorKind> Kinds => Enum.GetValues<PredictorKind>().Where(_known.Has);

    /// <summary>The usual snowpack at this time of year, over its usual peak. Zero without fresh snow readings.</summary>
    public double ShareOfPeakSnow =>
        Has(PredictorKind.Snow)
            ? IndicesOf(PredictorKind.Snow).AvailabilityOf(PredictorKind.Snow).ShareOfPeak(Series.Length)
            : 0;

    private InflowSeries Series => _known.Inflows;

    /// <summary>The predictors, in every year on the last day that a kind has reached in this one.</summary>
    public PredictorIndices IndicesOf(PredictorKind kind) => IndicesOn(_known.LastDayOf(kind));

    /// <summary>The index of what fell in the periods from each year's eve on. NaN where that is not known, as this year.</summary>
    public double[] PrecipitationAfter(int periods) =>
        IndexOf(
            PrecipitationByStation(
                (station, t) => t + periods <= Series.Length ? station.MeanBetween(t, t + periods) : double.NaN
            )
        );

    /// <summary>In an update, the index of what has fallen lately. Else null.</summary>
    public double[]? RecentPrecipitation() =>
        IndicesOf(PredictorKind.Precipitation) is { DaysIn: > 0 } indices && Has(PredictorKind.Precipitation)
            ? Yearly.Of(Series, t => indices.Of(RecentRain)[t])
            : null;

    private bool Has(PredictorKind kind) => Predictors.Any(predictor => predictor.Standing.Kind == kind);

    private int DaysInto(DateOnly? day) => Math.Max(day?.DayNumber - Series.Last.End.DayNumber ?? 0, 0);

    /// <summary>The predictors, in every year on the date of a day of this one, and no earlier than the eve.</summary>
    public PredictorIndices IndicesOn(DateOnly? day)
    {
        var daysIn = DaysInto(day);
        if (!_indicesByDaysIn.TryGetValue(daysIn, out var indices))
        {
            indices = new PredictorIndices(_known, Series.Length, daysIn);
            _indicesByDaysIn.Add(daysIn, indices);
        }

        return indices;
    }

    // Snow that has melted since the flows were last read is in neither reading, so the pack of that day counts too.
    private IEnumerable<Condition> ConditionsOf(PredictorKind kind)
    {
        var newest = IndicesOf(kind);
        var isAheadOfTheFlows = kind == PredictorKind.Snow && newest.DaysIn > DaysInto(_known.Days.LastDay);
        Condition?[] conditions =
        [
            ConditionOf(kind, newest),
            isAheadOfTheFlows && ConditionOf(kind, IndicesOn(_known.Days.LastDay)) is { } earlier
                ? earlier with
                {
                    IsEarlier = true,
                }
                : null,
        ];
        return conditions.OfType<Condition>();
    }

    private Condition? ConditionOf(PredictorKind kind, PredictorIndices indices)
    {
        if (Standing.Of(indices, kind) is not { } standing)
        {
            return null;
        }

        if (kind != PredictorKind.Precipitation)
        {
            return new Condition(standing, Yearly.Of(Series, t => indices.Of(Signal.Leading(kind))[t]));
        }

        var stations = PrecipitationByStation((station, t) => station.MeanBetween(t - _periodsOfWaterYear, t));
        var index = IndexOf(stations);
        return double.IsNaN(index[^1])
            ? null
            : new Condition(
                standing with
                {
                    Anomaly = index[^1],
                    PercentOfNormal = Standing.PercentOf(stations),
                },
                index
            );
    }

    private double[] IndexOf(List<double[]> precipitation)
    {
        var years = Series.Length / Series.Step.PerYear + 1;
        var roots = precipitation.Select(station => Array.ConvertAll(station, StationIndex.Root));
        return StationIndex.Of(roots, PredictorKind.Precipitation, perYear: 1, length: years - 1, count: years);
    }

    private List<double[]> PrecipitationByStation(Func<Station, int, double> amountAt)
    {
        var stations = IndicesOf(PredictorKind.Precipitation).StationsOf(PredictorKind.Precipitation);
        return [.. stations.Select(station => Yearly.Of(Series, t => amountAt(station, t)))];
    }

    private double[] FlowOfTheDaysSoFar()
    {
        var days = DaysInto(_known.Days.LastDay);
        return Yearly.Of(Series, t => SignedRoot.Of(_known.Days.MeanIn(Window.From((Series.Start + t).Start, days))));
    }

    private double[] FlowSince(int periods)
    {
        int[] lags = [.. Enumerable.Range(1, periods).Where(lag => !double.IsNaN(Series[Series.Next - lag]))];
        return Yearly.Of(Series, t => SignedRoot.Of(lags.Sum(lag => Series[Series.Start + t - lag]) / lags.Length));
    }
}

/// <summary>One kind of predictor: how it stands, and its index in each year. This year's is the last.</summary>
internal sealed record Condition(Standing Standing, double[] Years)
{
    /// <summary>Whether it is of the day on which the flows end, and the kind has newer readings.</summary>
    public bool IsEarlier { get; init; }
}
