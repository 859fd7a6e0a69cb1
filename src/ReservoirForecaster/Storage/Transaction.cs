using Dapper;
using Npgsql;

namespace ReservoirForecaster.Storage;

/// <summary>A connection in a transaction, which rolls back unless it is committed.</summary>
internal sealed class Transaction(
    NpgsqlConnection connection,
    NpgsqlTransaction transaction,
    CancellationToken cancellation
) : IAsyncDisposable
{
    public NpgsqlConnection Connection => connection;

    public CancellationToken Cancellation => cancellation;

    public Task<int> ExecuteAsync(string sql, object? parameters = null) =>
        connection.ExecuteAsync(Command(sql, parameters));

    public async Task<List<T>> QueryAsync<T>(string sql, object? parameters = null) =>
        (await connection.QueryAsync<T>(Command(sql, parameters))).AsList();

    public Task<T> QuerySingleAsync<T>(string sql, object? parameters = null) =>
        connection.QuerySingleAsync<T>(Command(sql, parameters));

    /// <summary>The query's one row, or null where it has none.</summary>
    public Task<T?> FindAsync<T>(string sql, object? parameters = null)
        where T : class => connection.QuerySingleOrDefaultAsync<T>(Command(sql, parameters));

    /// <summary>Tells the database's guards what this transaction is for.</summary>
    public Task NameTaskAsync(string task) =>
        ExecuteAsync("select set_config('forecaster.task', @task, true)", new { task });

    public Task CommitAsync() => transaction.CommitAsync(cancellation);

    public ValueTask DisposeAsync() => connection.DisposeAsync();

    private CommandDefinition Command(string sql, object? parameters) =>
        new(sql, parameters, transaction, cancellationToken: cancellation);
}
