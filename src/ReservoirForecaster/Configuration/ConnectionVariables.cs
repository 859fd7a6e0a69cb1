using Npgsql;

namespace ReservoirForecaster.Configuration;

/// <summary>
/// PostgreSQL's own variables, such as PGPASSWORD. Npgsql reads them from the process alone, and a command beside the unit has
/// them only as settings, from the unit's environment file.
/// </summary>
internal static class ConnectionVariables
{
    private static readonly (string Variable, string Keyword)[] Known =
    [
        ("PGUSER", "Username"),
        ("PGPASSWORD", "Password"),
        ("PGPASSFILE", "Passfile"),
        ("PGSSLCERT", "SSL Certificate"),
        ("PGSSLKEY", "SSL Key"),
        ("PGSSLROOTCERT", "Root Certificate"),
        ("PGOPTIONS", "Options"),
        ("PGTARGETSESSIONATTRS", "Target Session Attributes"),
    ];

    /// <summary>What the connection string says itself wins.</summary>
    public static string AddedTo(string connectionString, IConfiguration configuration)
    {
        var connection = new NpgsqlConnectionStringBuilder(connectionString);
        foreach (var (variable, keyword) in Known)
        {
            var isUnseen = Environment.GetEnvironmentVariable(variable) is null;
            if (isUnseen && !connection.ShouldSerialize(keyword) && configuration[variable] is [_, ..] value)
            {
                connection[keyword] = value;
            }
        }

        return connection.ConnectionString;
    }
}
