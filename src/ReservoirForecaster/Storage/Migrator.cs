using DbUp;
using DbUp.Engine;
using DbUp.Postgresql;
using Npgsql;

namespace ReservoirForecaster.Storage;

/// <summary>Applies the embedded migrations, each in a transaction of its own.</summary>
internal static class Migrator
{
    private const string ResourcePrefix = "migrations/";
    private const long SchemaLockKey = 0x5265_7346_6F72_6563;

    private static string[] Known { get; } =
    [
        .. typeof(Migrator)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .Select(name => name[ResourcePrefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Returns the names of the migrations that this call applied.</summary>
    public static async Task<IReadOnlyList<string>> MigrateAsync(Database database, CancellationToken cancellation)
    {
        if ((await PendingAsync(database, cancellation)).Count == 0)
        {
            return [];
        }

        await using var turn = await LockSchemaAsync(database, cancellation);
        var result = DeployChanges
            .To.PostgresqlDatabase(new PostgresqlConnectionManager(database.Source))
            .JournalToPostgresqlTable("public", "schema_versions")
            .WithScripts(Known.Select(Load))
            .WithVariablesDisabled()
            .WithTransactionPerScript()
            .LogToNowhere()
            .Build()
            .PerformUpgrade();
        if (result.Successful)
        {
            return [.. result.Scripts.Select(script => script.Name)];
        }

        if (!Database.IsOutage(result.Error))
        {
            var remedy = result.Error is PostgresException { SqlState: PostgresErrorCodes.InsufficientPrivilege }
                ? ". Run this version's db/roles.sql as a superuser, and start again."
                : "";
            throw new OperationFailedException(
                $"Migration {result.ErrorScript?.Name} failed and was rolled back: {result.Error.Message}{remedy}"
            );
        }

        throw result.Error;
    }

    /// <exception cref="OperationFailedException">The database is newer than this program.</exception>
    public static async Task<IReadOnlyList<string>> PendingAsync(Database database, CancellationToken cancellation)
    {
        var hasJournal = await database.QuerySingleAsync<bool>(
            "select to_regclass('public.schema_versions') is not null",
            null,
            cancellation
        );
        var applied = hasJournal
            ? await database.QueryAsync<string>("select scriptname from schema_versions", null, cancellation)
            : [];
        if (applied.Except(Known).FirstOrDefault() is { } unknown)
        {
            throw new OperationFailedException(
                $"The database is newer than this program: it has migration {unknown}. Upgrade the program."
            );
        }

        return [.. Known.Except(applied)];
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

    private static SqlScript Load(string name) =>
        SqlScript.FromStream(name, typeof(Migrator).Assembly.GetManifestResourceStream(ResourcePrefix + name));
}
