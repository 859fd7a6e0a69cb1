using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Configuration;

/// <summary>The settings of the installed systemd unit, for commands that are run beside it.</summary>
internal static class InstalledSettings
{
    // systemd sets the variable for the unit itself.
    private static string Folder =>
        Environment.GetEnvironmentVariable("CONFIGURATION_DIRECTORY") ?? "/etc/reservoir-forecaster";

    /// <summary>Adds nothing where no unit is installed.</summary>
    /// <exception cref="InputException">This user may not read them.</exception>
    public static IConfigurationBuilder AddInstalled(this IConfigurationBuilder builder)
    {
        var path = Path.Combine(Folder, "environment");
        try
        {
            var variables = File.ReadAllLines(path)
                .Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
                .Where(parts => parts is [[not ('#' or ';'), ..], _])
                .Select(parts =>
                    KeyValuePair.Create(
                        parts[0].Replace("__", ":", StringComparison.Ordinal),
                        (string?)Unquoted(parts[1])
                    )
                )
                .Reverse()
                .DistinctBy(variable => variable.Key, StringComparer.OrdinalIgnoreCase);
            return builder
                .AddJsonFile(Path.Combine(Folder, "appsettings.json"), optional: true, reloadOnChange: false)
                .AddInMemoryCollection(variables);
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            return builder;
        }
        catch (UnauthorizedAccessException)
        {
            throw new InputException(
                $"The service's settings are in {path}, which this user cannot read. Run the command with sudo -u forecaster, "
                    + "or set Forecaster:DataDirectory to use a private database."
            );
        }
    }

    private static string Unquoted(string value) => value is ['"', .., '"'] or ['\'', .., '\''] ? value[1..^1] : value;
}
