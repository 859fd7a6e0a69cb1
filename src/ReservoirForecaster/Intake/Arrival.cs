using ReservoirForecaster.Importing;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Intake;

/// <summary>A file that has come in, by whichever way.</summary>
/// <param name="Way">How it came.</param>
/// <param name="Name">What messages and the record of ingests call it.</param>
/// <param name="ReservoirId">The reservoir that it was sent to, or null where a column names them.</param>
internal sealed record Arrival(WayIn Way, string Name, string? ReservoirId)
{
    public string? InboxToken { get; init; }

    /// <summary>Further work that commits with the readings, or not at all.</summary>
    public Func<Transaction, ImportReport, Task> AlsoStore { get; init; } = (_, _) => Task.CompletedTask;

    /// <summary>Of its content, once that has been opened.</summary>
    public string? Sha256 { get; set; }

    /// <summary>Takes secrets out of a message that may quote the content.</summary>
    public Func<string, string> Redact { get; init; } = message => message;

    /// <summary>A polled service with no news answers with an empty table.</summary>
    public bool IsNoNews(InputException refusal) => refusal.HasNoReadings && Way == WayIn.Url;
}
