using DbUp;
using DbUp.Engine;
using DbUp.Postgresql;
using DbUp.Support;
using Npgsql;

namespace ReservoirForecaster.Storage;

/// <summary>Applies the migrations that are new and the definitions that have changed, all in one transaction.</summary>
internal static class Migrator
{
    private const long SchemaLockKey = 0x5265_7346_6F72_6563;

    /// <summary>Returns the names of the files that this call applied.</summary>
    public static async Task<IReadOnlyList<string>> MigrateAsync(Database database, CancellationToken cancellation)
    {
        if ((await PendingAsync(database, cancellation)).Count == 0)
        {
            return [];
        }

        await using var turn = await LockSchemaAsync(database, cancellation);
        var pending = await PendingAsync(database, cancellation);
        var result = DeployChanges
            .To.PostgresqlDatabase(new PostgresqlConnectionManager(database.Source))
            .JournalToPostgresqlTable("public", "schema_versions")
            .WithScripts(pending.Select(ScriptOf))
            .WithFilter(new EveryScript())
            .WithVariablesDisabled()
            .WithTransaction()
            .LogToNowhere()
            .Build()
            .PerformUpgrade();
        if (result.Successful)
        {
            return [.. pending.Select(file => file.Name)];
        }

        if (!Database.IsOutage(result.Error))
        {
            var remedy = result.Error is PostgresException { SqlState: PostgresErrorCodes.InsufficientPrivilege }
                ? ". Run this version's db/roles.sql as a superuser, and start again."
                : "";
            throw new OperationFailedException(
                $"Migration {NameIn(result.ErrorScript?.Name ?? "")} failed and was rolled back: {result.Error.Message}{remedy}"
            );
        }

        throw result.Error;
    }

    /// <exception cref="OperationFailedException">The database is newer than this program.</exception>
    public static async Task<IReadOnlyList<SchemaFile>> PendingAsync(Database database, CancellationToken cancellation)
    {
        var hasJournal = await database.QuerySingleAsync<bool>(
            "select to_regclass('public.schema_versions') is not null",
            null,
            cancellation
        );
        var applied = hasJournal
            ? await database.QueryAsync<string>(
                "select scriptname from schema_versions order by schemaversionsid desc",
                null,
                cancellation
            )
            : [];
        var migrations = applied.Where(entry => !SchemaFile.IsDefinition(entry));
        if (migrations.Except(SchemaFile.All.Select(file => file.Name)).FirstOrDefault() is { } unknown)
        {
            throw new OperationFailedException(
                $"The database is newer than this program: it has migration {unknown}. Upgrade the program."
            );
        }

        var newest = applied.DistinctBy(NameIn).ToHashSet();
        return [.. SchemaFile.All.Where(file => !newest.Contains(file.Entry))];
    }

    /// <summary>Makes nodes that start together take turns. Dispose of the result to end the turn.</summary>
    public static async Task<IAsyncDisposable> LockSchemaAsync(Database database, CancellationToken cancellation)
    {
        var transaction = await database.BeginAsync(cancellation);
        try
        {
            await transaction.ExecuteAsync("select pg_advisory_xact_lock(@SchemaLockKey)", new { SchemaLockKey });
            return transaction;
        }
        catch
        {
            await transaction.DisposeAsync();
            throw;
        }
    }

    private static string NameIn(string entry) => entry.Split(' ')[0];

    private static SqlScript ScriptOf(SchemaFile file, int place) =>
        new(file.Entry, file.Sql, new SqlScriptOptions { RunGroupOrder = place });

    // A definition may go back to a text that it had before, which DbUp's own filter would pass over.
    private sealed class EveryScript : IScriptFilter
    {
        public IEnumerable<SqlScript> Filter(
            IEnumerable<SqlScript> sorted,
            HashSet<string> executedScriptNames,
            ScriptNameComparer comparer
        ) => sorted;
    }
}
