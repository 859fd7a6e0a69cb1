namespace ReservoirForecaster.Forecasting.Records.Predictors;

/// <summary>What a predictor measures. Its names are stored, in tables and in models.</summary>
internal enum PredictorKind
{
    /// <summary>Water equivalent or depth on that day.</summary>
    Snow,

    /// <summary>The amount in its day or period.</summary>
    Precipitation,

    /// <summary>A running total, which restarts each year. Models see the amounts between its readings.</summary>
    PrecipitationToDate,

    /// <summary>The mean of its day or period.</summary>
    Temperature,

    /// <summary>A gauge or a release upstream.</summary>
    Flow,

    /// <summary>Anything else: soil moisture, groundwater, El Niño.</summary>
    Index,
}

internal static class PredictorKinds
{
    extension(PredictorKind kind)
    {
        /// <summary>
        /// Whether a reading is how things stood on its day, and not an amount or a mean over a time.
        /// </summary>
        public bool IsState => kind is PredictorKind.Snow or PredictorKind.PrecipitationToDate;

        /// <summary>Whether it counts from a true zero, so that a share of normal means something.</summary>
        public bool HasTrueZero => kind is not (PredictorKind.Temperature or PredictorKind.Index);

        /// <summary>Whether it is water on its way to the river. These carry most of the gain.</summary>
        public bool IsWaterSupply => kind is PredictorKind.Snow or PredictorKind.Precipitation;
    }
}
