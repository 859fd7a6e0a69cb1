namespace ReservoirForecaster.Reading.Faults;

/// <summary>
/// Wrong usage, settings or input. The message gives the place, the cause and the remedy. Exit code 2.
/// </summary>
internal sealed class InputException(string message) : Exception(message)
{
    public bool IsTooLarge { get; init; }

    /// <summary>
    /// Whether it is a well-formed answer with nothing in it, as a service gives when it has no news.
    /// </summary>
    public bool HasNoReadings { get; init; }
}
