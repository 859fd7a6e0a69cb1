using System.Globalization;

namespace ReservoirForecaster.Forecasting.Lakes;

/// <summary>The bounds of a reservoir's storage, in the volume unit of its inflows.</summary>
internal sealed record Lake(double Capacity, double DeadStorage)
{
    // A flood may surcharge a lake, but not by half.
    private const double GreatestSurcharge = 1.5;

    /// <summary>What is wrong with the bounds, or null.</summary>
    public string? Fault() =>
        DeadStorage >= 0 && DeadStorage < Capacity
            ? null
            : string.Create(
                CultureInfo.InvariantCulture,
                $"The dead storage ({DeadStorage:#,0.###}) must be from zero to "
                    + $"below the capacity ({Capacity:#,0.###})."
            );

    /// <summary>What is wrong with a storage, or null.</summary>
    public string? FaultOf(double storage) =>
        storage <= GreatestSurcharge * Capacity
            ? null
            : string.Create(
                CultureInfo.InvariantCulture,
                $"A storage of {storage:#,0.###} is far above the capacity of {Capacity:#,0.###}. "
                    + $"Check the unit of each."
            );

    /// <summary>
    /// One step's balance. What is above capacity spills, and a release that would go below dead storage is short.
    /// A negative inflow, which is evaporation, can empty the lake and no more.
    /// </summary>
    public Balance Step(double storage, double inflow, double wanted)
    {
        var available = Math.Max(storage + inflow, 0);
        var released = Math.Clamp(available - DeadStorage, 0, wanted);
        var left = available - released;
        return new Balance(
            Math.Min(left, Capacity),
            released,
            Spilled: Math.Max(left - Capacity, 0),
            Short: wanted - released
        );
    }
}

/// <summary>Where the water of one step went, and what of its release was lacking.</summary>
internal readonly record struct Balance(double Storage, double Released, double Spilled, double Short);
