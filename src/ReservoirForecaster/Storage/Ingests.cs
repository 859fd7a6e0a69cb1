namespace ReservoirForecaster.Storage;

/// <summary>The <c>source</c> of a row of <c>ingests</c>.</summary>
internal enum WayIn
{
    Import,
    Inbox,
    Http,
    Url,
}

/// <summary>The <c>outcome</c> of a row of <c>ingests</c>.</summary>
internal enum IngestOutcome
{
    Stored,

    /// <summary>The server had nothing new.</summary>
    NotModified,

    /// <summary>It was read and refused. Nothing was stored.</summary>
    Rejected,

    /// <summary>It could not be fetched.</summary>
    Failed,
}
