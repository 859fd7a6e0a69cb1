using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>
/// Every period up to a year ahead, and volumes over runs of them. Volumes come from paths, since quantiles do not add.
/// </summary>
internal sealed class Outlook
{
    private readonly Model _model;
    private readonly KnownInputs _known;
    private readonly OutlookRules _rules;
    private readonly Paths _paths;
    private readonly Conditions? _conditions;
    private readonly WindowEstimate? _seasonEstimate;
    private readonly bool[] _isAdjusted;

    public Outlook(Model model, KnownInputs known, OutlookRules rules)
    {
        _model = model;
        _known = known;
        _rules = rules;
        _paths = new Paths(model, known);
        _isAdjusted = new bool[_paths.Periods];
        Indices = new PredictorIndices(known, Series.Length);
        if (Indices.Kinds.Any())
        {
            _conditions = new Conditions(Indices, rules.WaterYearStart);
            AdjustLaterPeriods(_conditions);
            _seasonEstimate = AdjustSeason(_conditions);
        }

        Periods = ForecastPeriods();
    }

    public IReadOnlyList<Forecast> Periods { get; }

    /// <summary>The model's one-step forecast itself.</summary>
    public Forecast Next => Periods[0];

    /// <summary>The predictors, against the normals of the whole record.</summary>
    public PredictorIndices Indices { get; }

    /// <summary>Null where the reservoir has no supply season.</summary>
    public VolumeForecast? Season => field ??= _rules.Season is { } season ? ForecastSeason(season) : null;

    private InflowSeries Series => _known.Inflows;

    public IReadOnlyList<VolumeForecast> Volumes()
    {
        var waterYearEnd = Series.Next.StartOfWaterYear(_rules.WaterYearStart) + (Series.Step.PerYear - 1);
        VolumeForecast[] fromNow =
        [
            new(VolumeSpan.ThreeMonths, VolumeUntil(Series.Last + 3 * Series.Step.PerMonth)),
            new(VolumeSpan.WaterYear, VolumeUntil(waterYearEnd)),
        ];
        return Season is null ? fromNow : [.. fromNow, Season];
    }

    /// <summary>What the predictors do to the next period and to the season, the strongest first.</summary>
    public IReadOnlyList<Driver> Drivers()
    {
        if (_conditions is null)
        {
            return [];
        }

        var standings = Indices.Kinds.Select(kind => Standing.Of(Indices, kind)).OfType<Standing>();
        var ofPeriod = Driver.Of(DriverSpan.Period, standings, _model.Effects(_known));
        if (_seasonEstimate is not { } estimate || _rules.Season is not { } season || Season is not { } volume)
        {
            return [.. ofPeriod];
        }

        var rest = _paths.Totals(RestOf(season));
        var mean = volume.Forecast.Mean;
        var past = mean - rest.Average();
        var effects = estimate.Contributions.Keys.ToDictionary(
            kind => kind,
            kind => mean / (past + estimate.MeanWithout(kind, rest))
        );
        return
        [
            .. ofPeriod,
            .. Driver.Of(DriverSpan.Season, _conditions.Predictors.Select(condition => condition.Standing), effects),
        ];
    }

    private void AdjustLaterPeriods(Conditions conditions)
    {
        for (var step = 1; step < _paths.Periods; step++)
        {
            var flows = Yearly.Of(Series, eve => eve + step < Series.Length ? Series[eve + step] : double.NaN);
            if (WindowRegression.Estimate(conditions, flows, step + 1, isTheMelt: false) is { } estimate)
            {
                _paths.Adjust(step, estimate);
                _isAdjusted[step] = true;
            }
        }
    }

    private WindowEstimate? AdjustSeason(Conditions conditions)
    {
        if (_rules.Season is not { } season)
        {
            return null;
        }

        var rest = RestOf(season);
        var periodsToItsEnd = rest.FirstStep + rest.Count;
        var isTheMelt = season.NextFrom(Series.Next).First >= Series.Next;
        var estimate =
            periodsToItsEnd > 1
                ? WindowRegression.Estimate(conditions, rest.YearlyVolumes(), periodsToItsEnd, isTheMelt)
                : null;
        if (estimate is not null)
        {
            _paths.Adjust(rest, estimate);
            _isAdjusted.AsSpan(rest.FirstStep, rest.Count).Fill(true);
        }

        return estimate;
    }

    private Stretch RestOf(SupplySeason season)
    {
        var (first, last) = season.NextFrom(Series.Next);
        return new Stretch(Series, first > Series.Next ? first : Series.Next, last, _rules.Unit);
    }

    private Forecast[] ForecastPeriods()
    {
        var next = _model.ForecastNext(_known);
        var earlierYears = Series.SortedBySeason();
        var periods = new Forecast[_paths.Periods];
        for (var step = 0; step < periods.Length; step++)
        {
            var forecast = step == 0 ? next : Later(step);
            periods[step] = forecast with
            {
                Model = next.Model,
                Chances = Chances.Of(_paths[step], earlierYears[(Series.Next + step).Season]),
            };
        }

        return periods;
    }

    // A climatology knows every period's distribution exactly, and needs its paths only for volumes.
    private Forecast Later(int step)
    {
        var period = Series.Next + step;
        if (_model is Climatology climatology && !_isAdjusted[step])
        {
            return climatology.Of(period);
        }

        var flows = _paths[step];
        return new Forecast(period.Window, _model.Name, flows.Average(), Exceedance.Among(flows))
        {
            Normal = _model.Normals[period.Season].Median,
        };
    }

    private Forecast VolumeUntil(Period last)
    {
        var stretch = new Stretch(Series, Series.Next, last, _rules.Unit);
        return Volume(stretch, stretch, past: 0);
    }

    private VolumeForecast ForecastSeason(SupplySeason season)
    {
        var (first, last) = season.NextFrom(Series.Next);
        var whole = new Stretch(Series, first, last, _rules.Unit);
        var observed = 0.0;
        var estimated = 0.0;
        List<Period> gaps = [];
        for (var period = first; period < Series.Next; period += 1)
        {
            var flow = Series[period - Series.Start];
            if (double.IsNaN(flow))
            {
                gaps.Add(period);
                estimated += whole.Factors[period - first] * _model.ForecastNext(_known.Before(period)).Mean;
            }
            else
            {
                observed += whole.Factors[period - first] * flow;
            }
        }

        var forecast = Volume(whole, RestOf(season), past: observed + estimated);
        var kinds = _seasonEstimate?.Contributions.Keys.Select(kind => $"+{kind.Name}");
        var name = kinds is null ? Next.Model : $"regression{string.Concat(kinds)}";
        return new VolumeForecast(VolumeSpan.Season, forecast with { Model = name })
        {
            ToDate = observed,
            Estimated = gaps,
        };
    }

    private Forecast Volume(Stretch whole, Stretch rest, double past)
    {
        var means = Periods.Skip(rest.FirstStep).Select(period => period.Mean).ToArray();
        var totals = Array.ConvertAll(_paths.Totals(rest), total => past + total);
        var levels = rest is { FirstStep: 0, Count: 1 }
            ? Exceedance.Of(Array.ConvertAll(Next.Levels.ToArray(), level => past + rest.Factors[0] * level))
            : Exceedance.Among(totals);
        var earlierYears = Array.FindAll(whole.YearlyVolumes(), double.IsFinite);
        return new Forecast(whole.Window, Next.Model, past + Vectors.ShortDot(rest.Factors, means), levels)
        {
            Normal = earlierYears.Length == 0 ? null : earlierYears.Median(),
            Chances = Chances.Of(totals, earlierYears),
        };
    }
}
