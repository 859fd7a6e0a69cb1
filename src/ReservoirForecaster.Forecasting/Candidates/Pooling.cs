using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Candidates;

/// <summary>How far the seasons of a periodic model lean on each other.</summary>
/// <param name="Bandwidth">In months: how far away a neighbouring season still counts.</param>
/// <param name="ShareFromAllSeasons">The weight, in each season's fit, of every period of the year.</param>
/// <param name="OfAFlow">For the river's own flows.</param>
/// <param name="Of">For each signal.</param>
internal sealed record Pooling(
    double Bandwidth,
    double ShareFromAllSeasons,
    Shrinkage OfAFlow,
    Func<Signal, Shrinkage> Of
)
{
    private static readonly Pooling FlowsAlone = new(0.6, 0.03, new Shrinkage(1, 5), WithoutSnow);

    // Rain acts alike all year, and its effect is faint enough to need every season's evidence.
    private static readonly Pooling RainFed = new(0.9, 2, new Shrinkage(1, 5), WithoutSnow);

    // Precipitation is stored in winter and runs off in spring, so one season says little of another.
    private static readonly Pooling SnowFed = new(0.6, 0, new Shrinkage(1, 3), UnderSnow);

    // Seasons that are so much on their own are easily misled by a station of mere noise.
    private static readonly Pooling Wary = SnowFed with { Of = _ => new Shrinkage(200, 100) };

    /// <summary>
    /// What suits most basins with these signals, and what to try in case this basin is not like them.
    /// </summary>
    public static (Pooling Usual, Pooling? Other) For(Signal[] signals)
    {
        if (Array.Exists(signals, signal => signal.Kind == PredictorKind.Snow))
        {
            return (SnowFed, Wary);
        }

        return Array.Exists(signals, signal => signal.Kind == PredictorKind.Precipitation)
            ? (RainFed, SnowFed)
            : (FlowsAlone, null);
    }

    private static Shrinkage WithoutSnow(Signal signal) =>
        signal switch
        {
            { Kind: PredictorKind.Precipitation, Days: <= 3 } => new(30, 20, Prior: 0.08),
            { Kind: PredictorKind.Precipitation, Days: 60 } => new(30, 8, Prior: 0.2),
            { Kind: PredictorKind.Precipitation } => new(30, 8),
            { Kind: PredictorKind.Temperature } => new(200, 25),
            _ => new(10, 8),
        };

    private static Shrinkage UnderSnow(Signal signal) =>
        signal switch
        {
            { Kind: PredictorKind.Snow, Summary: Summary.Latest } => new(200, 1),
            { Kind: PredictorKind.Snow } => new(200, 5),
            { Kind: PredictorKind.Precipitation, Days: <= 3 } => new(200, 10),
            { Kind: PredictorKind.Precipitation } => new(200, 5),
            _ => new(200, 25),
        };
}

/// <summary>The ridge penalties on one coefficient.</summary>
/// <param name="TowardPrior">On the all-season coefficient, in periods' worth of evidence.</param>
/// <param name="TowardAllSeasons">On each season's coefficient, in months' worth of evidence.</param>
/// <param name="Prior">What it is before any evidence.</param>
internal readonly record struct Shrinkage(double TowardPrior, double TowardAllSeasons, double Prior = 0);
