using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Updates;

/// <summary>
/// What has been learnt since the running period began: the period after the last observed, whatever the clock says.
/// </summary>
internal sealed class News
{
    // Flows that stopped before this many days ago say less than the last period's value does.
    private const int FreshDays = 7;

    // With no daily history: how far the last days hold for the rest of a period, and how much more a part of it varies
    // than the whole.
    private const double Persistence = 0.9;
    private const double DaysOfMemory = 40;
    private const double SpreadOfAPart = 1.1;

    // A gap is pinned at both ends, so it strays less than days that are still to come.
    private const double SpreadOfAGap = 0.7;

    private readonly Model _model;
    private readonly DailyFlows? _flows;
    private readonly SimilarDays? _similar;
    private readonly DailyRegression? _regression;

    private News(Model model, KnownInputs known)
    {
        _model = model;
        Known = known;
        if (known.Days.LastDay is { } last && (last >= Running.Start || last.AddDays(FreshDays) >= AsOf))
        {
            _flows = new DailyFlows(known.Days.Readings);
            _similar = new SimilarDays(_flows, known.Predictors, AsOf);
            _regression = new DailyRegression(_flows, _similar);
        }
    }

    /// <summary>Cut to <see cref="AsOf"/>.</summary>
    public KnownInputs Known { get; }

    /// <summary>The last day whose readings count.</summary>
    public DateOnly AsOf => Known.AsOf;

    public Period Running => Known.Inflows.Next;

    public int DaysIn => AsOf.DayNumber - Running.Start.DayNumber + 1;

    /// <summary>The running period, from its daily readings. Null where only predictors are new.</summary>
    public DailyEstimate? OfRunningPeriod => field ??= Regressed(Running) ?? Persisted();

    /// <summary>Null where the daily readings are too few to say more than the model's paths do.</summary>
    public DailyEstimate? OfNextPeriod => field ??= Regressed(Running + 1);

    /// <summary>Null where nothing is dated in the running period or the next.</summary>
    public static News? Of(Model model, KnownInputs known)
    {
        var running = known.Inflows.Next;
        var inReach = known.During(running, (running + 1).End);
        var lastDays = inReach.Predictors.Select(predictor => predictor.LastDay).Append(inReach.Days.LastDay);
        return lastDays.Max() is { } asOf && asOf >= running.Start
            ? new News(model, known.During(running, asOf))
            : null;
    }

    private DailyEstimate? Regressed(Period period)
    {
        if (_flows is null || _similar is null || _regression is null)
        {
            return null;
        }

        // With no day to come, a forecast as long as the gaps still shows how far their stand-ins may be out.
        var days = new PeriodDays(Known.Days, period);
        var length = days.ToCome > 0 ? days.ToCome : Math.Max(days.Missing, 1);
        var lastLead = days.ToCome > 0 ? period.End.DayNumber - _flows.LastDay : length;
        var name = _similar.PredictorCount > 0 ? "daily-regression+predictors" : "daily-regression";
        return _regression.Forecast(lastLead, length) is { } toCome ? Complete(days, toCome, _flows, name) : null;
    }

    // With no history of daily readings, the model's own distribution is drawn toward the last days.
    private DailyEstimate? Persisted()
    {
        var days = new PeriodDays(Known.Days, Running);
        if (_flows is not { } flows || days.Past == 0)
        {
            return null;
        }

        var asDailyFlow = 1 / (days.PartOfADay * Running.Days);
        double[] roots =
        [
            .. _model
                .Simulate(Known, periods: 1, steering: [])[0]
                .Order()
                .Select(value => flows.Root(value * asDailyFlow)),
        ];
        var middle = roots[roots.Length / 2];
        var recent = flows.Root(flows.Mean(flows.LastDay, days: 2, leastShare: 0));
        var centre = double.Lerp(middle, recent, Persistence * Math.Exp(-days.ToCome / DaysOfMemory));
        var stretch = SpreadOfAPart * Math.Clamp(centre / middle, 0.5, 2);
        var least = Math.Min(flows.Invert(Math.Min(roots[0], recent)), 0);
        var toCome = Array.ConvertAll(roots, root => Math.Max(flows.Invert(centre + stretch * (root - middle)), least));
        return Complete(days, toCome, flows, "daily-persistence");
    }

    private static DailyEstimate Complete(PeriodDays days, double[] toCome, DailyFlows flows, string model)
    {
        var middle = flows.Root(toCome[toCome.Length / 2]);
        var filled = days.Missing > 0 ? days.FilledPart / (days.PartOfADay * days.Missing) : 0;
        var observedPart = days.PastPart - days.FilledPart;
        return new DailyEstimate(Array.ConvertAll(toCome, PeriodValue), model);

        double PeriodValue(double flow)
        {
            var inGaps = Math.Max(
                flows.Invert(flows.Root(filled) + SpreadOfAGap * (flows.Root(flow) - middle)),
                Math.Min(filled, 0)
            );
            return observedPart + days.PartOfADay * (days.Missing * inGaps + days.ToCome * flow);
        }
    }
}

/// <summary>A period's value as its daily readings have it.</summary>
/// <param name="Values">One for each path, the least first.</param>
/// <param name="Model">The method, by its published name.</param>
internal sealed record DailyEstimate(double[] Values, string Model);
