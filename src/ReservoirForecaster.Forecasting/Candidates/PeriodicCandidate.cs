using ReservoirForecaster.Forecasting.Equations;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scales;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Candidates;

/// <summary>
/// A periodic autoregression: each season has its own coefficients, fitted on it and its neighbours and shrunk toward
/// the all-season fit. <c>PAR+daily</c> also reads the last days of the previous period.
/// </summary>
internal sealed class PeriodicCandidate : ICandidate
{
    private const int YearsNeeded = 2;
    private const double Bandwidth = 0.6;
    private const double ShareFromAllSeasons = 0.03;
    private const double PriorMonths = 5;
    private const double HalfLifeInYears = 30;

    private readonly IReadOnlyList<int> _tailDays;

    private PeriodicCandidate(string name, IReadOnlyList<int> tailDays)
    {
        Name = name;
        _tailDays = tailDays;
    }

    public static PeriodicCandidate Plain { get; } = new("PAR", []);

    public static PeriodicCandidate WithDaily { get; } = new("PAR+daily", DailyTail.Lengths);

    public string Name { get; }

    public int CoefficientCount => FlowMemory.Count + _tailDays.Count;

    public ICandidate? Fallback => _tailDays.Count > 0 ? Plain : null;

    public bool HasInputsIn(KnownInputs known) => _tailDays.Count == 0 || !known.Days.IsEmpty;

    public Outcome<EquationFit> Fit(StandardisedRecord record, int length)
    {
        var needed = YearsNeeded * record.SeasonCount;
        DailyTail[] tails =
        [
            .. _tailDays.Select(days => DailyTail.Fit(record, length, days, needed)).OfType<DailyTail>(),
        ];
        if (tails.Length < _tailDays.Count)
        {
            return Outcome<EquationFit>.Fail($"it needs {YearsNeeded} years of daily readings among the years to fit");
        }

        var persistence = Persistence(record.Values.AsSpan(0, length));
        var regressors = new PeriodicRegressors(record, persistence, tails);
        var weights = Weights(record, regressors, length);
        if (length - weights.AsSpan().Count(0) < needed)
        {
            return Outcome<EquationFit>.Fail($"it needs {needed} pairs of consecutive values to fit");
        }

        var bySeason = SolveSeasons(record, regressors, weights);
        var equation = new PeriodicEquation(
            Array.ConvertAll(bySeason, season => season.Coefficients),
            persistence,
            tails
        );
        var predictions = equation.Predict(record, regressors);
        var errors = new double[length];
        for (var t = 0; t < length; t++)
        {
            // The error that the fit would have made without this period (Allen, 1974).
            var leverage = weights[t] * bySeason[record.Seasons[t]].Leverage(regressors[t]);
            errors[t] =
                weights[t] == 0
                    ? double.NaN
                    : (record.Values[t] - predictions.Centres[t]) / (1 - Math.Min(leverage, 0.5));
        }

        return new EquationFit(equation, predictions, errors);
    }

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

    private static Regression[] SolveSeasons(StandardisedRecord record, PeriodicRegressors regressors, double[] weights)
    {
        var seasons = record.SeasonCount;
        var size = regressors.Count;
        NormalEquations[] own = [.. Enumerable.Range(0, seasons).Select(_ => new NormalEquations(size))];
        for (var t = 0; t < weights.Length; t++)
        {
            if (weights[t] > 0)
            {
                own[record.Seasons[t]].Add(regressors[t], record.Values[t], weights[t]);
            }
        }

        Span<double> penalties = stackalloc double[size];
        var all = new NormalEquations(size);
        Array.ForEach(own, season => all.Add(season, 1));
        penalties.Fill(1);
        all.Penalise(penalties);
        var allSeason = all.Solve().Coefficients;

        var nearness = Neighbours.Weights(seasons, Bandwidth);
        var bySeason = new Regression[seasons];
        penalties.Fill(PriorMonths * seasons / 12);
        for (var season = 0; season < seasons; season++)
        {
            var local = new NormalEquations(size);
            local.Add(all, ShareFromAllSeasons);
            for (var apart = 0; apart < seasons; apart++)
            {
                local.Add(own[(season + apart) % seasons], nearness[apart]);
            }

            local.Penalise(penalties, allSeason);
            bySeason[season] = local.Solve();
        }

        return bySeason;
    }
}
