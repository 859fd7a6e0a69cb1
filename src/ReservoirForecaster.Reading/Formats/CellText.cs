using System.Globalization;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>
/// Typed values as text that reads back exactly, whatever the decimal mark of the text cells beside them.
/// </summary>
internal static class CellText
{
    public static string Of(object? value) =>
        value switch
        {
            double number when !double.IsInteger(number) => WithExponent(number),
            DateTime { Year: 1899 } time => time.ToString("HH:mm:ss", CultureInfo.InvariantCulture),
            DateTime time => time.AddSeconds(0.5)
                .ToString(
                    time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                    CultureInfo.InvariantCulture
                ),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    // No thousands separator comes before an exponent, so the point cannot be taken for one.
    private static string WithExponent(double number)
    {
        var text = number.ToString(CultureInfo.InvariantCulture);
        return text.Contains('E', StringComparison.Ordinal) ? text : $"{text}E0";
    }
}
