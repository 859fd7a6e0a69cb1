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
        public string Name => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());
    }

    public static string Joined<T>(string separator)
        where T : struct, Enum => string.Join(separator, Enum.GetValues<T>().Select(value => value.Name));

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
}
