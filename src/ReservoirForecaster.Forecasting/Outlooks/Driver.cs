using ReservoirForecaster.Forecasting.Ensembles;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>What one kind of predictor does to a forecast.</summary>
/// <param name="Span">The forecast.</param>
/// <param name="Standing">How the kind stands against normal.</param>
/// <param name="EffectPercent">How far the mean is above what it would be with this kind at normal.</param>
internal sealed record Driver(ForecastSpan Span, Standing Standing, double EffectPercent)
{
    /// <param name="span">The forecast.</param>
    /// <param name="standings">Of the kinds that have one. Each kind's first counts.</param>
    /// <param name="effects">Each kind's mean with it over the mean without. Null where none played a part.</param>
    public static IEnumerable<Driver> Of(
        ForecastSpan span,
        IEnumerable<Standing> standings,
        IReadOnlyDictionary<PredictorKind, double>? effects
    ) =>
        from standing in standings.DistinctBy(standing => standing.Kind)
        let ratio = effects?.GetValueOrDefault(standing.Kind, double.NaN) ?? double.NaN
        where double.IsFinite(ratio) && ratio >= 0
        orderby Math.Abs(ratio - 1) descending
        select new Driver(span, standing, 100 * (ratio - 1));
}
