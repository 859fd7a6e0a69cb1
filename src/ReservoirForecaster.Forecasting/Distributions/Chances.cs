using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Distributions;

/// <summary>The chances of the driest, middle and wettest third of the record's years.</summary>
internal readonly record struct Chances(double Dry, double Normal, double Wet)
{
    private const int YearsNeeded = 3;

    /// <summary>Null unless all three are known.</summary>
    public static Chances? Of(double? dry, double? normal, double? wet) =>
        (dry, normal, wet) is ({ } low, { } usual, { } high) ? new Chances(low, usual, high) : null;

    /// <summary>Null where there are too few earlier years to have thirds.</summary>
    /// <param name="simulated">Equally likely values.</param>
    /// <param name="earlierYears">What came in the same window of earlier years.</param>
    public static Chances? Of(ReadOnlySpan<double> simulated, double[] earlierYears)
    {
        if (earlierYears.Length < YearsNeeded)
        {
            return null;
        }

        var terciles = Terciles.Of(earlierYears);
        var dry = 0;
        var wet = 0;
        foreach (var value in simulated)
        {
            // With no branch, since a processor cannot guess these.
            dry += value < terciles.Lower ? 1 : 0;
            wet += value > terciles.Upper ? 1 : 0;
        }

        double count = simulated.Length;
        return new Chances(dry / count, (count - dry - wet) / count, wet / count);
    }
}
