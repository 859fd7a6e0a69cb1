using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Updates;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>
/// Every period up to a year ahead, and volumes over runs of them. Volumes come from paths, since quantiles do not add.
/// </summary>
internal sealed class Outlook
{
    private const string AdjustedModel = "regression";

    private readonly Model _model;
    private readonly KnownInputs _known;
    private readonly OutlookRules _rules;
    private readonly DailyEstimate[] _fromDays;
    private readonly Conditions? _conditions;
    private readonly SeasonParts? _season;
    private readonly WindowEstimate? _seasonEstimate;
    private readonly bool[] _isAdjusted;

    /// <summary>As issued: from what was known when the coming period began.</summary>
    public Outlook(Model model, KnownInputs known, OutlookRules rules)
        : this(model, known.Before(known.Inflows.Next), rules, news: null) { }

    private Outlook(Model model, KnownInputs known, OutlookRules rules, News? news)
    {
        _model = model;
        _known = known;
        _rules = rules;
        _fromDays = news?.OfRunningPeriod is { } running
            ? [.. new[] { running, news.OfNextPeriod }.OfType<DailyEstimate>()]
            : [];
        _season = rules.Season is { } season ? new SeasonParts(known, season, rules.Unit) : null;
        _isAdjusted = new bool[Series.Step.PerYear];
        Paths = new Paths(model, known, Array.ConvertAll(_fromDays, estimate => estimate.Values));
        Indices = new PredictorIndices(known, Series.Length, news?.DaysIn ?? 0);
        if (Indices.Kinds.Any())
        {
            _conditions = new Conditions(Indices, rules.WaterYearStart);
            AdjustPeriods(_conditions);
            _seasonEstimate = AdjustSeason(_conditions);
        }

        Periods = ForecastPeriods();
    }

    /// <summary>What it was made from.</summary>
    public KnownInputs Known => _known;

    /// <summary>The last day whose inflow is known, by a daily reading or with its period.</summary>
    public DateOnly LastDayOfInflow =>
        _known.Days.LastDay is { } last && last > Series.Last.End ? last : Series.Last.End;

    public OutlookRules Rules => _rules;

    public Paths Paths { get; }

    public IReadOnlyList<Forecast> Periods { get; }

    /// <summary>As issued, the model's one-step forecast itself.</summary>
    public Forecast Next => Periods[0];

    /// <summary>The predictors, against the normals of the whole record.</summary>
    public PredictorIndices Indices { get; }

    /// <summary>Null where the reservoir has no supply season.</summary>
    public VolumeForecast? Season => field ??= _season is null ? null : ForecastSeason(_season);

    private InflowSeries Series => _known.Inflows;

    /// <summary>With what has been learnt since the running period began. Null where that is nothing.</summary>
    public static Outlook? Updated(Model model, KnownInputs known, OutlookRules rules) =>
        News.Of(model, known) is { } news ? new Outlook(model, news.Known, rules, news) : null;

    /// <summary>The updated one where there is any news, and else the one issued.</summary>
    public static Outlook Newest(Model model, KnownInputs known, OutlookRules rules) =>
        Updated(model, known, rules) ?? new Outlook(model, known, rules);

    /// <summary>
    /// The first period of <see cref="Newest"/>, without the cost of the later ones where it does not need them.
    /// </summary>
    public static Forecast NewestOfRunningPeriod(Model model, KnownInputs known, OutlookRules rules) =>
        News.Of(model, known)?.OfRunningPeriod is { } estimate
            ? Among(estimate.Values, known.Inflows.Next, estimate.Model, model)
            : Newest(model, known, rules).Next;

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
        if (_seasonEstimate is not { } estimate || _season is null || Season is null)
        {
            return [.. ofPeriod];
        }

        var rest = Paths.Totals(_season.Rest);
        var mean = Season.Forecast.Mean;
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

    private static Forecast Among(double[] flows, Period period, string name, Model model) =>
        new(period.Window, name, flows.Average(), Exceedance.Among(flows))
        {
            Normal = model.Normals[period.Season].Median,
        };

    // As issued, the first period is the one-step forecast and stays so. Daily readings say more than this does.
    private void AdjustPeriods(Conditions conditions)
    {
        var first = Indices.DaysIn == 0 ? 1 : _fromDays.Length;
        for (var step = first; step < Paths.Periods; step++)
        {
            var flows = Yearly.Of(Series, eve => eve + step < Series.Length ? Series[eve + step] : double.NaN);
            if (WindowRegression.Estimate(conditions, flows, step + 1, isTheMelt: false) is { } estimate)
            {
                // Early in the period, little is known that the one-step forecast did not know better.
                var trust = step > 0 ? 1 : Math.Min(2.0 * Indices.DaysIn / Series.Next.Days, 1);
                Paths.Adjust(step, estimate with { Weight = trust * estimate.Weight });
                _isAdjusted[step] = true;
            }
        }
    }

    private WindowEstimate? AdjustSeason(Conditions conditions)
    {
        if (_season is not { Rest: var rest } || rest.FirstStep + rest.Count <= Math.Max(_fromDays.Length, 1))
        {
            return null;
        }

        var soFar = _season.YearlyDaysSoFar();
        double[] toCome = [.. rest.YearlyVolumes().Zip(soFar, (volume, come) => volume - come)];
        var estimate = WindowRegression.Estimate(
            conditions,
            toCome,
            rest.FirstStep + rest.Count,
            isTheMelt: _season.First >= Series.Next
        );
        if (estimate is not null)
        {
            Paths.Adjust(rest, estimate, soFar[^1]);
            var firstMoved = Math.Max(rest.FirstStep, 1);
            _isAdjusted.AsSpan(firstMoved..(rest.FirstStep + rest.Count)).Fill(true);
        }

        return estimate;
    }

    private Forecast[] ForecastPeriods()
    {
        var issued = _model.ForecastNext(_known);
        var earlierYears = Series.SortedBySeason();
        var periods = new Forecast[Paths.Periods];
        for (var step = 0; step < periods.Length; step++)
        {
            var chances = Chances.Of(Paths[step], earlierYears[(Series.Next + step).Season]);
            periods[step] = ForecastPeriod(step, issued) with { Chances = chances };
        }

        return periods;
    }

    private Forecast ForecastPeriod(int step, Forecast issued)
    {
        var period = Series.Next + step;
        if (step < _fromDays.Length)
        {
            return Among(Paths[step], period, _fromDays[step].Model, _model);
        }

        if (_isAdjusted[step])
        {
            return Among(
                Paths[step],
                period,
                Indices.DaysIn > 0 ? $"{AdjustedModel}+predictors" : issued.Model,
                _model
            );
        }

        // A climatology knows every period's distribution exactly, and needs its paths only for volumes.
        return (step, _model) switch
        {
            (0, _) => issued,
            (_, Climatology climatology) => climatology.Of(period),
            _ => Among(Paths[step], period, issued.Model, _model),
        };
    }

    private Forecast VolumeUntil(Period last)
    {
        var stretch = new Stretch(Series, Series.Next, last, _rules.Unit);
        return Volume(stretch, stretch, past: 0);
    }

    private VolumeForecast ForecastSeason(SeasonParts season)
    {
        var estimated = season.Gaps.Sum(gap => season.VolumeOf(gap, _model.ForecastNext(_known.Before(gap)).Mean));
        var forecast = Volume(season.Whole, season.Rest, past: season.Observed + estimated);
        var kinds = _seasonEstimate?.Contributions.Keys.Select(kind => $"+{kind.Name}");
        var name = kinds is null
            ? Periods[season.Rest.FirstStep + season.Rest.Count - 1].Model
            : $"{AdjustedModel}{string.Concat(kinds)}";
        return new VolumeForecast(VolumeSpan.Season, forecast with { Model = name })
        {
            ToDate = season.Observed + season.YearlyDaysSoFar()[^1],
            Estimated = season.Gaps,
        };
    }

    private Forecast Volume(Stretch whole, Stretch rest, double past)
    {
        var means = Periods.Skip(rest.FirstStep).Select(period => period.Mean).ToArray();
        var totals = Array.ConvertAll(Paths.Totals(rest), total => past + total);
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
