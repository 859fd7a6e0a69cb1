namespace ReservoirForecaster.Reading.Faults;

/// <summary>Why a file cannot be read, worded to follow its name, which the reader adds.</summary>
internal sealed class UnreadableException(string message) : Exception(message)
{
    /// <inheritdoc cref="InputException.HasNoReadings"/>
    public bool HasNoReadings { get; init; }
}
