namespace ReservoirForecaster.Forecasting.Records.Predictors;

/// <summary>A predictor as it stood on the eve of each period of a record. NaN where it had nothing fresh.</summary>
/// <param name="predictor">Its measurements.</param>
/// <param name="eves">The day number before each period's start.</param>
internal sealed class Station(Predictor predictor, int[] eves)
{
    private const int FreshDays = 7;

    // Climate indices are published weeks after their month.
    private const int DaysToPublishAnIndex = 45;

    // A mean between two eves needs this share of its days.
    private const double LeastCoverage = 0.6;

    private readonly Dictionary<Signal, double[]> _signals = [];

    public PredictorKind Kind => predictor.Kind;

    // For each eve, how many measurements were known by then.
    private int[] Counts => field ??= CountKnown();

    private (double Amount, int Days)[] RunningTotals => field ??= AddUp();

    public double[] Of(Signal signal)
    {
        if (!_signals.TryGetValue(signal, out var values))
        {
            values = signal.Summary switch
            {
                Summary.Latest => Latest(),
                Summary.Change => Changes(Of(signal with { Summary = Summary.Latest })),
                _ => FadingMeans(signal.Days),
            };
            _signals.Add(signal, values);
        }

        return values;
    }

    /// <summary>The mean from one eve to a later one. NaN where too few of the days were measured.</summary>
    public double MeanBetween(int from, int to)
    {
        if (from < 0 || to <= from)
        {
            return double.NaN;
        }

        var days = RunningTotals[to].Days - RunningTotals[from].Days;
        var amount = RunningTotals[to].Amount - RunningTotals[from].Amount;
        return days >= LeastCoverage * (eves[to] - eves[from]) ? amount / days : double.NaN;
    }

    // In square roots, as the level itself is used.
    private static double[] Changes(double[] levels)
    {
        var changes = new double[levels.Length];
        changes[0] = double.NaN;
        for (var t = 1; t < levels.Length; t++)
        {
            changes[t] = Math.Sqrt(Math.Max(levels[t], 0)) - Math.Sqrt(Math.Max(levels[t - 1], 0));
        }

        return changes;
    }

    private int[] CountKnown() => Array.ConvertAll(eves, eve => predictor.CountUntil(DateOnly.FromDayNumber(eve)));

    private bool IsFresh(int t)
    {
        if (Counts[t] == 0)
        {
            return false;
        }

        var newest = predictor.Measurements[Counts[t] - 1];
        var age = eves[t] - newest.KnownOn.DayNumber;
        return age
            <= Kind switch
            {
                PredictorKind.Index => FreshDays + DaysToPublishAnIndex,
                PredictorKind.Snow when newest.Days > FreshDays => newest.Days + FreshDays,

                // A period's value serves until the next period is over, and February is three days shorter than
                // January.
                _ => Math.Max(FreshDays, newest.Days - 4),
            };
    }

    private double[] Latest()
    {
        var values = new double[eves.Length];
        for (var t = 0; t < values.Length; t++)
        {
            values[t] = IsFresh(t) ? predictor.Measurements[Counts[t] - 1].Value : double.NaN;
        }

        return values;
    }

    private double[] FadingMeans(int days)
    {
        var means = new double[eves.Length];
        var mean = new FadingMean(days);
        var taken = 0;
        for (var t = 0; t < means.Length; t++)
        {
            mean.Add(predictor.Measurements[taken..Counts[t]]);
            taken = Counts[t];
            means[t] = IsFresh(t) ? mean.Value : double.NaN;
        }

        return means;
    }

    private (double Amount, int Days)[] AddUp()
    {
        var totals = new (double Amount, int Days)[eves.Length];
        var amount = 0.0;
        var days = 0;
        var taken = 0;
        for (var t = 0; t < totals.Length; t++)
        {
            foreach (var measurement in predictor.Measurements[taken..Counts[t]])
            {
                amount += measurement.Value * measurement.Days;
                days += measurement.Days;
            }

            taken = Counts[t];
            totals[t] = (amount, days);
        }

        return totals;
    }
}
