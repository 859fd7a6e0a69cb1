namespace ReservoirForecaster.TimeSeries;

/// <summary>A wave of the form Cosine × cos(2πt / Period) + Sine × sin(2πt / Period), with t counted from 0.</summary>
public sealed class Harmonic
{
    internal Harmonic(double period, double cosine, double sine, double pValue)
    {
        Period = period;
        Cosine = cosine;
        Sine = sine;
        PValue = pValue;
    }

    /// <summary>Its length, in steps of the series.</summary>
    public double Period { get; }

    /// <summary>The coefficient α.</summary>
    public double Cosine { get; }

    /// <summary>The coefficient β.</summary>
    public double Sine { get; }

    /// <summary>The chance that white noise has so strong a wave at any frequency.</summary>
    public double PValue { get; }

    /// <summary>Half its height from trough to crest.</summary>
    public double Amplitude => double.Hypot(Cosine, Sine);
}
