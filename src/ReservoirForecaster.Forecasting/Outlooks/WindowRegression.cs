using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>
/// Regresses a coming window's inflow on the <see cref="Conditions"/> of the same eve in earlier years. Simulated
/// paths forget the snow after their first step, so every later lead needs this.
/// </summary>
internal sealed class WindowRegression
{
    private const int YearsNeeded = 8;

    // Ridge penalties, in years' worth of evidence.
    private const double Penalty = 3;
    private const double PriorPenalty = 35;
    private const double TemperaturePenalty = 100;
    private const double OtherKindPenalty = 20;
    private const double HindsightPenalty = 1;

    // What snow basins have in common: a deviation of each at the snow's peak adds so many to the melt's volume.
    private const double SnowPrior = 0.47;
    private const double PrecipitationPrior = 0.43;
    private const double FlowPrior = 0.1;

    // An estimate is trusted in full once it cuts the squared error of flows alone by this share.
    private const double ConvincingGain = 0.1;

    // Coming years stray further than the fitted ones do from each other.
    private const double Inflation = 1.09;

    private readonly Conditions _conditions;
    private readonly int[] _years;
    private readonly double[] _targets;
    private readonly double _mean;
    private readonly double _deviation;

    private WindowRegression(Conditions conditions, double[] roots, int[] years)
    {
        _conditions = conditions;
        _years = years;
        (_mean, _deviation) = years.Select(year => roots[year]).MeanStandardDeviation();
        _targets = Array.ConvertAll(roots, root => (root - _mean) / _deviation);
    }

    /// <summary>Null where there are too few years, or the predictors would not have helped in them.</summary>
    /// <param name="conditions">Of each year.</param>
    /// <param name="inflows">What then came in the window. NaN where that is not known, as this year.</param>
    /// <param name="periodsToItsEnd">From the eve.</param>
    /// <param name="isTheMelt">Whether the window is a supply season that has yet to begin.</param>
    public static WindowEstimate? Estimate(Conditions conditions, double[] inflows, int periodsToItsEnd, bool isTheMelt)
    {
        int[] years =
        [
            .. Enumerable
                .Range(0, inflows.Length)
                .Where(year => conditions.Covered[year] && !double.IsNaN(inflows[year])),
        ];
        if (
            conditions.Predictors.Count == 0
            || years.Length < YearsNeeded
            || years.All(year => inflows[year] == inflows[years[0]])
        )
        {
            return null;
        }

        var regression = new WindowRegression(conditions, Array.ConvertAll(inflows, SignedRoot.Of), years);
        return regression.Estimate(periodsToItsEnd, isTheMelt ? Math.Sqrt(conditions.ShareOfPeakSnow) : 0);
    }

    private WindowEstimate? Estimate(int periodsToItsEnd, double priorShare)
    {
        var firm = priorShare > 0 ? PriorPenalty : Penalty;
        Term[] flows =
        [
            .. _conditions.Flows.Select(values => new Term(Standardise(values), priorShare * FlowPrior, firm)),
        ];
        Term[] predictors = [.. _conditions.Predictors.Select(condition => TermOf(condition, priorShare, firm))];

        // Weather still to come is most of the error. Allowing for it in past years sharpens the other coefficients.
        var later = new Term(Standardise(_conditions.PrecipitationAfter(periodsToItsEnd)), Prior: 0, HindsightPenalty)
        {
            IsHindsight = true,
        };
        Term[] recent = _conditions.RecentPrecipitation() is { } rain
            ? [new Term(Standardise(rain), Prior: 0, firm)]
            : [];
        var withPredictors = Fit([.. predictors, .. recent, .. flows, later]);
        var flowsAlone = Fit([.. flows.Select(term => term with { Prior = 0, Penalty = Penalty }), later]);

        var gain = 1 - withPredictors.MeanSquaredError / flowsAlone.MeanSquaredError;
        if (!(gain > 0))
        {
            return null;
        }

        // Student's t, by its variance.
        var spread = Inflation * Math.Sqrt(withPredictors.MeanSquaredError * (_years.Length - 1) / (_years.Length - 2));
        var contributions = _conditions
            .Predictors.Index()
            .ToDictionary(
                condition => condition.Item.Standing.Kind,
                condition => _deviation * withPredictors.Parts[condition.Index]
            );
        return new WindowEstimate(
            _mean + _deviation * withPredictors.Parts.Sum(),
            _deviation * spread,
            Math.Min(gain / ConvincingGain, 1),
            contributions
        );
    }

    private Term TermOf(Condition condition, double priorShare, double penalty)
    {
        var values = Standardise(condition.Years);
        return condition.Standing.Kind switch
        {
            PredictorKind.Snow => new Term(values, priorShare * SnowPrior, penalty),
            PredictorKind.Precipitation => new Term(values, priorShare * PrecipitationPrior, penalty),
            PredictorKind.Temperature => new Term(values, Prior: 0, TemperaturePenalty),
            _ => new Term(values, Prior: 0, OtherKindPenalty),
        };
    }

    // A year that lacks a value is taken to have been normal.
    private double[] Standardise(double[] values)
    {
        var (mean, deviation) = _years.Select(year => values[year]).Where(double.IsFinite).MeanStandardDeviation();
        return Array.ConvertAll(values, value =>
        {
            var anomaly = (value - mean) / deviation;
            return double.IsFinite(anomaly) ? Math.Clamp(anomaly, -StationIndex.Largest, StationIndex.Largest) : 0;
        });
    }

    private Fitted Fit(Term[] given)
    {
        var constant = new Term([.. _targets.Select(_ => 1.0)], Prior: 0, Penalty: 1e-6);
        Term[] terms = [.. given, constant];

        var equations = new NormalEquations(terms.Length);
        foreach (var year in _years)
        {
            equations.Add(Row(year), _targets[year], weight: 1);
        }

        equations.Penalise(Array.ConvertAll(terms, term => term.Penalty), Array.ConvertAll(terms, term => term.Prior));
        var regression = equations.Solve();
        var squares = 0.0;
        foreach (var year in _years)
        {
            // The error that the fit would have made without this year (Allen, 1974), and without hindsight.
            var row = Row(year);
            var leverage = regression.Leverage(row);
            var error = (_targets[year] - Vectors.ShortDot(row, regression.Coefficients)) / (1 - leverage);
            var foreseen = terms
                .Index()
                .Sum(term => term.Item.IsHindsight ? regression.Coefficients[term.Index] * row[term.Index] : 0);
            squares += Math.Pow(error + foreseen, 2);
        }

        var thisYear = Row(_targets.Length - 1);
        return new Fitted(
            [.. thisYear.Zip(regression.Coefficients, (value, coefficient) => value * coefficient)],
            squares / _years.Length
        );

        double[] Row(int year) => Array.ConvertAll(terms, term => term.Values[year]);
    }

    private sealed record Term(double[] Values, double Prior, double Penalty)
    {
        /// <summary>Whether it is known only afterwards.</summary>
        public bool IsHindsight { get; init; }
    }

    /// <param name="Parts">What each term adds to this year's prediction.</param>
    /// <param name="MeanSquaredError">Of earlier years' predictions.</param>
    private sealed record Fitted(double[] Parts, double MeanSquaredError);
}
