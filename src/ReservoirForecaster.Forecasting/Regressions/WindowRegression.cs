using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Regressions;

/// <summary>
/// Regresses a coming window's inflow on the <see cref="Conditions"/> of the same eve in earlier years. The model's
/// members forget the snow after their first step, so every later lead needs this.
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
    public static WindowEstimate? Estimate(
        Conditions conditions,
        double[] inflows,
        int periodsToItsEnd,
        bool isTheMelt
    ) =>
        Of(conditions, Array.ConvertAll(inflows, SignedRoot.Of))
            ?.Estimate(periodsToItsEnd, isTheMelt ? Math.Sqrt(conditions.ShareOfPeakSnow) : 0);

    /// <summary>The running period's members, corrected. Null as for any other estimate.</summary>
    /// <param name="conditions">Of each year.</param>
    /// <param name="errors">Of each year's one-step forecast, in roots.</param>
    /// <param name="members">This year's.</param>
    public static WindowEstimate? OfErrors(Conditions conditions, double[] errors, IEnumerable<double> members) =>
        Of(conditions, errors)?.Correct(members);

    private static WindowRegression? Of(Conditions conditions, double[] roots)
    {
        int[] years =
        [
            .. Enumerable.Range(0, roots.Length).Where(year => conditions.Covered[year] && !double.IsNaN(roots[year])),
        ];
        var canBeFitted =
            conditions.Predictors.Count > 0
            && years.Length >= YearsNeeded
            && years.Any(year => roots[year] != roots[years[0]]);
        return canBeFitted ? new WindowRegression(conditions, roots, years) : null;
    }

    private WindowEstimate? Correct(IEnumerable<double> members)
    {
        var fit = new RidgeFit(Predictors(priorShare: 0, Penalty), _targets, _years);
        var gain = 1 - MeanSquaredError(fit) / MeanSquaredError(new RidgeFit([], _targets, _years));
        var (centre, spread) = members.Select(SignedRoot.Of).MeanStandardDeviation();
        return Weighed(fit, gain, centre, spread * Math.Sqrt(1 - gain));
    }

    private WindowEstimate? Estimate(int periodsToItsEnd, double priorShare)
    {
        var firm = priorShare > 0 ? PriorPenalty : Penalty;
        var flows = _conditions
            .Flows.Select(values => new Regressor(Standardise(values), priorShare * FlowPrior, firm))
            .ToList();

        // Weather still to come is most of the error. Allowing for it in past years sharpens the other coefficients.
        var later = new Regressor(
            Standardise(_conditions.PrecipitationAfter(periodsToItsEnd)),
            Prior: 0,
            HindsightPenalty
        );
        var fit = new RidgeFit([.. Predictors(priorShare, firm), .. flows, later], _targets, _years);
        var flowsAlone = new RidgeFit(
            [.. flows.Select(flow => flow with { Prior = 0, Penalty = Penalty }), later],
            _targets,
            _years
        );
        var squaredError = MeanSquaredError(fit, later);
        var gain = 1 - squaredError / MeanSquaredError(flowsAlone, later);

        // Student's t, by its variance.
        var spread = Inflation * Math.Sqrt(squaredError * (_years.Length - 1) / (_years.Length - 2));
        return Weighed(fit, gain, _mean, _deviation * spread);
    }

    private WindowEstimate? Weighed(RidgeFit fit, double gain, double usual, double spread)
    {
        var contributions = fit.Contributions().ToDictionary(part => part.Key, part => _deviation * part.Value);
        var centre = usual + _deviation * fit.Predict(fit.Present);
        return gain > 0 ? new WindowEstimate(centre, spread, Math.Min(gain / ConvincingGain, 1), contributions) : null;
    }

    private List<Regressor> Predictors(double priorShare, double penalty)
    {
        var predictors = _conditions
            .Predictors.Select(condition => RegressorOf(condition, priorShare, penalty))
            .ToList();
        if (_conditions.RecentPrecipitation() is { } rain)
        {
            predictors.Add(new Regressor(Standardise(rain), Prior: 0, penalty) { Kind = PredictorKind.Precipitation });
        }

        return predictors;
    }

    private Regressor RegressorOf(Condition condition, double priorShare, double penalty)
    {
        var values = Standardise(condition.Years);
        var regressor = condition.Standing.Kind switch
        {
            PredictorKind.Snow when condition.IsEarlier => new Regressor(values, Prior: 0, penalty),
            PredictorKind.Snow => new Regressor(values, priorShare * SnowPrior, penalty),
            PredictorKind.Precipitation => new Regressor(values, priorShare * PrecipitationPrior, penalty),
            PredictorKind.Temperature => new Regressor(values, Prior: 0, TemperaturePenalty),
            _ => new Regressor(values, Prior: 0, OtherKindPenalty),
        };
        return regressor with { Kind = condition.Standing.Kind };
    }

    // An earlier year that lacks a value is taken to have been normal.
    private double[] Standardise(double[] values)
    {
        var (mean, deviation) = _years.Select(year => values[year]).Where(double.IsFinite).MeanStandardDeviation();
        return Array.ConvertAll(values, value =>
        {
            var anomaly = (value - mean) / deviation;
            return double.IsFinite(anomaly) ? Math.Clamp(anomaly, -StationIndex.Largest, StationIndex.Largest) : 0;
        });
    }

    // Of the errors that the fit would have made without each year (Allen, 1974), and without hindsight.
    private double MeanSquaredError(RidgeFit fit, Regressor? hindsight = null) =>
        _years.Average(year =>
        {
            var error = (_targets[year] - fit.Predict(year)) / (1 - fit.Leverage(year));
            return Math.Pow(error + (hindsight is null ? 0 : fit.PartOf(hindsight, year)), 2);
        });
}
