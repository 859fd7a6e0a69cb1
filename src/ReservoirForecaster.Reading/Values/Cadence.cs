using ReservoirForecaster.Forecasting.Calendar;

namespace ReservoirForecaster.Reading.Values;

/// <summary>How often a record has a value. Daily covers finer readings too.</summary>
internal enum Cadence
{
    Daily,
    Dekad,
    Monthly,
}

internal static class Cadences
{
    /// <summary>The periods that it gives. Days make months.</summary>
    public static Step ToStep(this Cadence cadence) => cadence == Cadence.Dekad ? Step.Dekad : Step.Monthly;

    public static Cadence ToCadence(this Step step) => step == Step.Monthly ? Cadence.Monthly : Cadence.Dekad;
}
