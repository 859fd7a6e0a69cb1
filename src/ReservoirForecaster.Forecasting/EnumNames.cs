using System.Text.Json;

namespace ReservoirForecaster.Forecasting;

/// <summary>
/// An enum's values as tables, options and output spell them: <c>ShortHistory</c> is <c>short_history</c>.
/// </summary>
internal static class EnumNames
{
    extension<T>(T value)
        where T : struct, Enum
    {
        public string Name => Spelt(value.ToString());
    }

    public static string Joined<T>(string separator)
        where T : struct, Enum => string.Join(separator, Array.ConvertAll(Enum.GetNames<T>(), Spelt));

    /// <summary>The value with this name, in any case, or null.</summary>
    public static T? Find<T>(string name)
        where T : struct, Enum
    {
        foreach (var value in Enum.GetValues<T>())
        {
            if (value.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        return null;
    }

    /// <exception cref="FormatException">No value has this name.</exception>
    public static T Parse<T>(string name)
        where T : struct, Enum => Find<T>(name) ?? throw new FormatException($"'{name}' is not {Joined<T>(" or ")}.");

    private static string Spelt(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);
}
