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
            create function gate() returns trigger language plpgsql as 'begin perform pg_advisory_xact_lock_shared(7);
                return new; end';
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
                    select count(*) from pg_locks
                    where locktype = 'advisory' and objid = 7 and not granted
                      and database = (select oid from pg_database where datname = current_database())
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
