namespace ReservoirForecaster.Intake.Polling;

/// <summary>Why a source's answer was not taken, as a clause. It never holds the URL.</summary>
internal sealed class FetchException(string message) : Exception(message)
{
    /// <summary>Whether another attempt may succeed.</summary>
    public bool MayPass { get; init; }

    /// <summary>How long the server has asked to be left alone.</summary>
    public TimeSpan? RetryAfter { get; init; }
}
