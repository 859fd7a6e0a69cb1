namespace ReservoirForecaster.Reading.Faults;

/// <summary>Where a value stands in its file.</summary>
internal readonly record struct Place(int Line, string Noun = "line")
{
    public override string ToString() => $"{Noun} {Line}";
}
