using System.Data.Common;
using System.Diagnostics;
using ReservoirForecaster.Configuration;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Telemetry;

internal sealed record JobState(string Job, DateTimeOffset LastSuccess);

internal sealed record IngestCount(WayIn Source, IngestOutcome Outcome, int Count);

/// <summary>What the gauges show. It is empty, never stale, while the database is away.</summary>
internal sealed record StateSnapshot(
    bool DatabaseIsUp,
    IReadOnlyList<ReservoirGauges> Reservoirs,
    IReadOnlyList<JobState> Jobs,
    IReadOnlyList<IngestCount> Ingests
);

/// <summary>
/// Reads the gauges' values from the database, so that every node reports the same, even after a restart.
/// </summary>
internal sealed class StoredState(Database database, Settings settings, TimeProvider clock, ILogger<StoredState> logger)
{
    private static readonly TimeSpan Freshness = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(8);

    private readonly Lock _lock = new();
    private StateSnapshot _snapshot = new(false, [], [], []);
    private Task _refresh = Task.CompletedTask;
    private long _refreshedAt;

    public StateSnapshot Snapshot => _snapshot;

    /// <summary>Scrapes that come together share one read.</summary>
    public Task RefreshAsync()
    {
        lock (_lock)
        {
            if (_refresh.IsCompleted && Stopwatch.GetElapsedTime(_refreshedAt) > Freshness)
            {
                _refresh = ReadAsync();
            }

            return _refresh;
        }
    }

    private async Task ReadAsync()
    {
        using var patience = new CancellationTokenSource(Patience);
        try
        {
            _snapshot = new StateSnapshot(
                true,
                await ReservoirGauges.ReadAsync(database, clock.GetUtcNow(), patience.Token),
                await ReadJobsAsync(patience.Token),
                await ReadIngestsAsync(patience.Token)
            );
        }
        catch (Exception exception)
            when (exception is DbException or OperationCanceledException || Database.IsOutage(exception))
        {
            logger.MetricsUnavailable(exception.Message);
            _snapshot = new StateSnapshot(false, [], [], []);
        }

        _refreshedAt = Stopwatch.GetTimestamp();
    }

    private Task<List<JobState>> ReadJobsAsync(CancellationToken cancellation) =>
        database.QueryAsync<JobState>(
            """
            select name as job, last_success
            from unnest(@jobs) as name, lateral (select max(finished_at) as last_success from job_runs
                                                 where job = name and outcome = 'succeeded') latest
            where last_success is not null
            """,
            new { jobs = JobNames.All(settings) },
            cancellation
        );

    private Task<List<IngestCount>> ReadIngestsAsync(CancellationToken cancellation) =>
        database.QueryAsync<IngestCount>(
            "select source, outcome, count(*)::integer as count from ingests where received_at "
                + "> @now - interval '24 hours' group by source, outcome",
            new { now = clock.GetUtcNow() },
            cancellation
        );
}
