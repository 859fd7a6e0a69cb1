using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Configuration;

/// <summary>Where settings come from. Later sources win.</summary>
internal static class SettingsSources
{
    private static readonly Dictionary<string, string?> HostDefaults = new()
    {
        ["Urls"] = "http://127.0.0.1:5080",
        ["AllowedHosts"] = "localhost;127.0.0.1;[::1]",
        ["Logging:LogLevel:Default"] = "Warning",
        ["Logging:LogLevel:ReservoirForecaster"] = "Information",

        // The command reports a failed start in its own words.
        ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "None",
    };

    /// <summary>With no database named anywhere, a command reaches that of the installed service.</summary>
    public static IConfigurationRoot Build(string[] arguments)
    {
        var own = Build(arguments, withInstalled: false);
        string?[] database = [own.GetConnectionString("Forecaster"), own["Forecaster:DataDirectory"]];
        return Array.TrueForAll(database, string.IsNullOrWhiteSpace) ? Build(arguments, withInstalled: true) : own;
    }

    private static IConfigurationRoot Build(string[] arguments, bool withInstalled)
    {
        var builder = new ConfigurationBuilder().AddInMemoryCollection(HostDefaults);
        foreach (var folder in new[] { AppContext.BaseDirectory, Environment.CurrentDirectory })
        {
            builder.AddJsonFile(Path.Combine(folder, "appsettings.json"), optional: true, reloadOnChange: false);
        }

        try
        {
            return (withInstalled ? builder.AddInstalled() : builder)
                .AddEnvironmentVariables("ASPNETCORE_")
                .AddEnvironmentVariables()
                .AddCommandLine(arguments)
                .Build();
        }
        catch (InvalidDataException exception)
        {
            throw new InputException($"{exception.Message} {exception.GetBaseException().Message} Fix the JSON.");
        }
    }

    /// <summary>Takes settings such as <c>--Forecaster:Preset=classic</c> out of a command line.</summary>
    public static (string[] Settings, string[] Others) Separate(string[] arguments)
    {
        List<string> settings = [];
        List<string> others = [];
        var left = new Queue<string>(arguments);
        while (left.TryDequeue(out var argument))
        {
            if (!IsSetting(argument))
            {
                others.Add(argument);
            }
            else if (argument.Contains('=', StringComparison.Ordinal))
            {
                settings.Add(argument);
            }
            else if (left.TryDequeue(out var value))
            {
                settings.AddRange(argument, value);
            }
            else
            {
                throw new InputException($"{argument} needs a value.");
            }
        }

        return ([.. settings], [.. others]);
    }

    private static bool IsSetting(string argument)
    {
        var section = argument.Split('=', ':')[0].TrimStart('-').ToUpperInvariant();
        return argument.StartsWith("--", StringComparison.Ordinal)
            && section is "FORECASTER" or "CONNECTIONSTRINGS" or "LOGGING" or "ALLOWEDHOSTS" or "KESTREL";
    }
}
