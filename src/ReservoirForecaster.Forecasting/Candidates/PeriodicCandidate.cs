using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Equations;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Scales;

namespace ReservoirForecaster.Forecasting.Candidates;

/// <summary>
/// A periodic autoregression. <c>PAR+daily</c> also reads the last days of the previous period, and
/// <c>PAR+predictors</c> an index of each kind of predictor.
/// </summary>
internal sealed class PeriodicCandidate(bool readsDays, PredictorScope scope) : ICandidate
{
    private const int YearsNeeded = 2;
    private const double HalfLifeInYears = 30;

    // The last days and the last half year leave the weeks between in a dekad's errors.
    private const int RecentDekads = 3;

    public static PeriodicCandidate Plain { get; } = new(readsDays: false, PredictorScope.None);

    /// <summary>Those that a preset or a user may choose. The others are only their fallbacks.</summary>
    public static IReadOnlyList<PeriodicCandidate> Named { get; } =
    [
        Plain,
        new(readsDays: true, PredictorScope.None),
        new(readsDays: false, PredictorScope.All),
        new(readsDays: true, PredictorScope.All),
    ];

    public string Name { get; } = $"PAR{(readsDays ? "+daily" : "")}{scope.Suffix}";

    public int CoefficientCount =>
        FlowMemory.Count + TailDays.Count + Signal.All.Count(signal => scope.Kinds.Contains(signal.Kind));

    /// <summary>
    /// What its errors are widened by. Leaving a period out of the fit does not leave it out of the stations' normals.
    /// </summary>
    public double ErrorAllowance => ReadsPredictors ? 1.04 : 1;

    public bool ReadsPredictors => scope.Kinds.Count > 0;

    private IReadOnlyList<int> TailDays => readsDays ? DailyTail.Lengths : [];

    public bool IsWorthTrying(KnownInputs known)
    {
        var lacksDays = readsDays && known.Days.IsEmpty;
        var lacksPredictors = ReadsPredictors && scope.KindsIn(known).Length == 0;

        // Its sibling that reads the days falls back on it. Listing both lets the split pick the weaker by luck.
        var isOutranked = ReadsPredictors && !readsDays && DaysCanBeFitted(known);
        return !lacksDays && !lacksPredictors && !isOutranked;
    }

    public IEnumerable<DateOnly> InputStarts(KnownInputs known)
    {
        var kinds = Coverage.Deciding(scope.KindsIn(known));
        DateOnly?[] starts = [readsDays ? known.Days.FirstDay : null, .. kinds.Select(known.FirstDayOf)];
        return starts.OfType<DateOnly>();
    }

    // With and without days, every scope is tried before the predictors are given up.
    public IEnumerable<ICandidate> FallbacksFor(KnownInputs known)
    {
        bool[] dayChoices = readsDays ? [true, false] : [false];
        PredictorScope[] scopes = ReadsPredictors ? [scope, .. scope.NarrowerIn(known)] : [];
        var withPredictors = dayChoices.SelectMany(days =>
            scopes.Select(narrower => new PeriodicCandidate(days, narrower))
        );
        var without = dayChoices.Select(days => new PeriodicCandidate(days, PredictorScope.None));
        return withPredictors.Concat(without).Skip(1);
    }

    public Outcome<EquationFit> Fit(StandardisedRecord record, int length)
    {
        var needed = YearsNeeded * record.SeasonCount;
        var tails = TailDays.Select(days => DailyTail.Fit(record, length, days, needed)).OfType<DailyTail>().ToArray();
        if (tails.Length < TailDays.Count)
        {
            return Outcome<EquationFit>.Fail($"it needs {YearsNeeded} years of daily readings among the years to fit");
        }

        var predictors = ReadsPredictors ? PredictorTerms.Fit(record, length, scope.KindsIn(record.Known)) : null;
        if (ReadsPredictors && predictors is null)
        {
            return Outcome<EquationFit>.Fail(
                $"it needs {StationAnomalies.YearsNeeded} years of predictors among the years to fit"
            );
        }

        var persistence = Persistence(record.Values.AsSpan(0, length));
        int? recentPeriods = readsDays && record.Series.Step == Step.Dekad ? RecentDekads : null;
        var regressors = new PeriodicRegressors(record, persistence, tails, predictors, recentPeriods);
        var weights = Weights(record, regressors, length);
        if (length - weights.AsSpan().Count(0) < needed)
        {
            return Outcome<EquationFit>.Fail($"it needs {needed} pairs of consecutive values to fit");
        }

        var bySeason = SeasonalRegression.Solve(record, regressors, weights, predictors?.Signals ?? []);
        var coefficients = Array.ConvertAll(bySeason, season => season.Coefficients);
        var equation = new PeriodicEquation(coefficients, persistence, tails, predictors, recentPeriods);
        var predictions = equation.Predict(record, regressors);
        var errors = new double[length];
        for (var t = 0; t < length; t++)
        {
            // The error that the fit would have made without this period (Allen, 1974).
            var leverage = weights[t] * bySeason[record.Seasons[t]].Leverage(regressors[t]);
            var error = (record.Values[t] - predictions.Centres[t]) / (1 - Math.Min(leverage, 0.5));
            errors[t] = weights[t] == 0 ? double.NaN : error * ErrorAllowance;
        }

        return new EquationFit(equation, predictions, errors);
    }

    private static bool DaysCanBeFitted(KnownInputs known) =>
        known.Days.FirstDay is { } first && first.AddYears(Coverage.YearsWorthWaitingFor) <= known.Inflows.Next.Start;

    private static double Persistence(ReadOnlySpan<double> values)
    {
        var products = 0.0;
        var squares = 0.0;
        for (var t = 1; t < values.Length; t++)
        {
            if (!double.IsNaN(values[t] + values[t - 1]))
            {
                products += values[t] * values[t - 1];
                squares += (values[t] * values[t] + values[t - 1] * values[t - 1]) / 2;
            }
        }

        return squares > 0 ? products / squares : 0;
    }

    // Recent years count for more, and the weights average 1. A period that lacks a value or a regressor has none.
    private static double[] Weights(StandardisedRecord record, PeriodicRegressors regressors, int length)
    {
        var weights = new double[length];
        var fading = Math.Pow(0.5, 1 / (HalfLifeInYears * record.SeasonCount));
        var weight = 1.0;
        var total = 0.0;
        var count = 0;
        for (var t = length - 1; t > 0; t--, weight *= fading)
        {
            if (!double.IsNaN(record.Values[t] + record.Values[t - 1]) && !regressors[t].Contains(double.NaN))
            {
                weights[t] = weight;
                total += weight;
                count++;
            }
        }

        return count == 0 ? weights : Array.ConvertAll(weights, value => value * count / total);
    }
}
