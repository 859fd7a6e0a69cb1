using System.Text.Json.Serialization;

namespace ReservoirForecaster.Forecasting.Records.Predictors;

[JsonConverter(typeof(JsonStringEnumConverter<Summary>))]
internal enum Summary
{
    /// <summary>The newest measurement.</summary>
    Latest,

    /// <summary>That, less the one a period before.</summary>
    Change,

    /// <summary>A mean in which a day's weight falls by 1/e in so many days.</summary>
    FadingMean,
}

/// <summary>
/// One way to sum up a kind of predictor on the eve of a period. Stored as JSON, so names here are a data format.
/// </summary>
internal sealed record Signal(
    [property: JsonConverter(typeof(JsonStringEnumConverter<PredictorKind>))] PredictorKind Kind,
    Summary Summary,
    int Days = 0
)
{
    /// <summary>Every signal that the periodic model reads, by kind.</summary>
    public static IReadOnlyList<Signal> All { get; } =
    [
        new(PredictorKind.Snow, Summary.Latest),
        new(PredictorKind.Snow, Summary.Change),
        new(PredictorKind.Precipitation, Summary.FadingMean, 60),
        // The last day's rain has yet to reach the river, so no flow can stand in for it.
        new(PredictorKind.Precipitation, Summary.FadingMean, 1),
        new(PredictorKind.Precipitation, Summary.FadingMean, 3),
        new(PredictorKind.Precipitation, Summary.FadingMean, 15),
        new(PredictorKind.Precipitation, Summary.FadingMean, 200),
        new(PredictorKind.Temperature, Summary.FadingMean, 45),
        new(PredictorKind.Temperature, Summary.FadingMean, 5),
        new(PredictorKind.Flow, Summary.FadingMean, 3),
        new(PredictorKind.Index, Summary.FadingMean, 15),
    ];

    /// <summary>The one that says how a kind stands against normal.</summary>
    public static Signal Leading(PredictorKind kind) => All.First(signal => signal.Kind == kind);
}
