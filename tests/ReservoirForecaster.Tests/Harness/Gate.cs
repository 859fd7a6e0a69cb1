using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Tests.Harness;

/// <summary>
/// Holds up every insert into a table until it is opened, so that a test can strike in the middle of a transaction.
/// </summary>
internal sealed class Gate(Database database, Transaction holder) : IAsyncDisposable
{
    public static async Task<Gate> CloseAsync(Database database, string table)
    {
        var cancellation = TestContext.Current.CancellationToken;
        await database.ExecuteAsync(
            $"""
            create function gate() returns trigger language plpgsql as $$
            begin
                -- It sleeps, since the program gives up on a lock that it has to wait for.
                while not pg_try_advisory_xact_lock_shared(7) loop
                    perform pg_sleep(0.2);
                end loop;
                return new;
            end $$;
            create trigger gate before insert on {table} for each row execute function gate()
            """,
            null,
            cancellation
        );
        var holder = await database.BeginAsync(cancellation);
        await holder.ExecuteAsync("select pg_advisory_xact_lock(7)");
        return new Gate(database, holder);
    }

    public Task HoldsAsync(int transactions) =>
        Eventually.TrueAsync(
            async () =>
                await database.QueryAsync<long>(
                    """
                    select count(*) from pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()
                    """,
                    null,
                    TestContext.Current.CancellationToken
                )
                    is [var waiting]
                && waiting >= transactions,
            $"{transactions} wait at the gate"
        );

    public Task OpenAsync() => holder.CommitAsync();

    public ValueTask DisposeAsync() => holder.DisposeAsync();
}
