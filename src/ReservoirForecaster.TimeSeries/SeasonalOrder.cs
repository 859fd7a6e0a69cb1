namespace ReservoirForecaster.TimeSeries;

/// <summary>The (P,D,Q) part of an ARIMA model. The default value is no seasonal part.</summary>
public readonly record struct SeasonalOrder
{
    /// <summary>A seasonal part whose terms act at multiples of <paramref name="period"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An order is not from 0 to 2, or the period is under 2.</exception>
    public SeasonalOrder(int ar, int differences, int ma, int period)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)ar, 2u, nameof(ar));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)differences, 2u, nameof(differences));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)ma, 2u, nameof(ma));
        ArgumentOutOfRangeException.ThrowIfLessThan(period, 2);
        Ar = ar;
        Differences = differences;
        Ma = ma;
        Period = period;
    }

    /// <summary>The number of seasonal autoregressive terms, P.</summary>
    public int Ar { get; }

    /// <summary>The number of seasonal differences, D.</summary>
    public int Differences { get; }

    /// <summary>The number of seasonal moving-average terms, Q.</summary>
    public int Ma { get; }

    /// <summary>The number of seasons in a cycle.</summary>
    public int Period { get; }

    internal bool IsEmpty => Ar + Differences + Ma == 0;
}
