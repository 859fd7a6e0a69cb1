using System.Diagnostics;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Scheduling;

/// <summary>Runs a job's work, and records it in <c>job_runs</c>, the metrics, a trace and the log.</summary>
internal sealed class JobRecorder(
    Database database,
    ForecasterMetrics metrics,
    TimeProvider clock,
    ILogger<JobRecorder> logger
)
{
    private enum JobOutcome
    {
        Succeeded,
        Failed,
        Interrupted,
    }

    public async Task<WorkTally> RunAsync(string job, Func<Task<WorkTally>> work, CancellationToken cancellation)
    {
        using var activity = Tracing.Source.StartActivity(job);
        var started = Stopwatch.GetTimestamp();
        long? run = null;
        try
        {
            run = await BeginAsync(job, cancellation);
            var tally = await work();
            await FinishAsync(run.Value, JobOutcome.Succeeded, tally, null, cancellation);
            metrics.JobEnded(job, Stopwatch.GetElapsedTime(started), failed: false);
            if (tally != default)
            {
                logger.JobSucceeded(job, tally);
            }

            return tally;
        }
        catch (Exception exception)
        {
            if (cancellation.IsCancellationRequested)
            {
                await TryFinishAsync(run, JobOutcome.Interrupted, error: null);
                throw;
            }

            activity?.SetStatus(ActivityStatusCode.Error, exception.Message);
            metrics.JobEnded(job, Stopwatch.GetElapsedTime(started), failed: true);
            var isExpected = exception is OperationFailedException || Database.IsOutage(exception);
            logger.JobFailed(job, exception.Message, isExpected ? null : exception);
            await TryFinishAsync(run, JobOutcome.Failed, exception.Message);
            throw;
        }
    }

    // A row still running was left by a killed process. If that process lives after all, it writes the true outcome
    // later.
    private Task<long> BeginAsync(string job, CancellationToken cancellation) =>
        database.QuerySingleAsync<long>(
            """
            update job_runs set outcome = 'interrupted' where job = @job and outcome = 'running';
            insert into job_runs (job, node, started_at) values (@job, @node, @now) returning id
            """,
            new
            {
                job,
                node = Node.Name,
                now = clock.GetUtcNow(),
            },
            cancellation
        );

    private Task<int> FinishAsync(
        long run,
        JobOutcome outcome,
        WorkTally tally,
        string? error,
        CancellationToken cancellation
    ) =>
        database.ExecuteAsync(
            """
            update job_runs
            set finished_at = @now, outcome = @outcome, error = @error,
                files = @Files, scored = @Scored, fitted = @Fitted, published = @Published, failed = @Failed
            where id = @run
            """,
            new
            {
                run,
                now = clock.GetUtcNow(),
                outcome = outcome.Name,
                error,
                tally.Files,
                tally.Scored,
                tally.Fitted,
                tally.Published,
                tally.Failed,
            },
            cancellation
        );

    private async Task TryFinishAsync(long? run, JobOutcome outcome, string? error)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        try
        {
            if (run is { } id)
            {
                await FinishAsync(id, outcome, default, error, patience.Token);
            }
        }
        catch (Exception exception) when (exception is OperationCanceledException || Database.IsOutage(exception))
        {
            // The job's next run marks this one as interrupted.
        }
    }
}
