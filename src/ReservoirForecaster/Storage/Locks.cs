using Npgsql;

namespace ReservoirForecaster.Storage;

/// <summary>Keeps unattended work from waiting on somebody's open transaction, and finds out whose that is.</summary>
internal static class Locks
{
    /// <summary>The statement that limits a transaction's waits.</summary>
    public const string WaitBriefly = "set local lock_timeout = '2s'";

    /// <summary>Whether work gave way to another transaction, because it waited too long or the two were in a deadlock.</summary>
    public static bool TimedOut(Exception exception) =>
        (exception as PostgresException)?.SqlState
            is PostgresErrorCodes.LockNotAvailable
                or PostgresErrorCodes.DeadlockDetected;

    /// <summary>The session that has locked one of a reservoir's own rows, or else the oldest that is writing.</summary>
    public static async Task<string> DescribeHolderAsync(Database database, string id, CancellationToken cancellation)
    {
        var holders = await database.QueryAsync<Holder>(
            """
            select pid, usename::text as login, application_name as application
            from pg_stat_activity
            where datname = current_database() and backend_xid is not null
            order by backend_xid in (select xmax from reservoir_inputs where reservoir_id = @id
                                     union all select xmax from reservoirs where id = @id) desc,
                     age(backend_xid) desc
            limit 1
            """,
            new { id },
            cancellation
        );
        return holders is [var (pid, login, application)]
            ? $"It is waiting for the open transaction of process {pid} (user {login}, application '{application}'). "
                + $"Commit that, or end it with select pg_terminate_backend({pid})."
            : "It had to wait for another transaction.";
    }

    private sealed record Holder(int Pid, string? Login, string? Application);
}
