using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>What a forecast is of.</summary>
internal enum DriverSpan
{
    Period,
    Season,
}

/// <summary>What one kind of predictor does to a forecast.</summary>
/// <param name="Span">The forecast.</param>
/// <param name="Standing">How the kind stands against normal.</param>
/// <param name="EffectPercent">How far the mean is above what it would be with this kind at normal.</param>
internal sealed record Driver(DriverSpan Span, Standing Standing, double EffectPercent)
{
    /// <param name="span">The forecast.</param>
    /// <param name="standings">Of the kinds that have one.</param>
    /// <param name="effects">Each kind's mean with it over the mean without.</param>
    public static IEnumerable<Driver> Of(
        DriverSpan span,
        IEnumerable<Standing> standings,
        IReadOnlyDictionary<PredictorKind, double> effects
    ) =>
        from standing in standings
        let ratio = effects.GetValueOrDefault(standing.Kind, double.NaN)
        where double.IsFinite(ratio) && ratio >= 0
        orderby Math.Abs(ratio - 1) descending
        select new Driver(span, standing, 100 * (ratio - 1));
}
