using System.Globalization;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Presentation;

/// <summary>Numbers as people read them.</summary>
internal static class Numbers
{
    /// <summary>About so many significant digits, with thousands marked, and every digit of a whole number.</summary>
    public static string Readable(double value, int digits = 4)
    {
        var size = Math.Abs(value);
        if (size == 0)
        {
            return "0";
        }

        if (size is < 1e-4 or >= 1e12)
        {
            return value.ToString("0.##e+0", CultureInfo.InvariantCulture);
        }

        return value.ToString(
            $"N{Math.Max(digits - 1 - (int)Math.Floor(Math.Log10(size)), 0)}",
            CultureInfo.InvariantCulture
        );
    }

    /// <summary>A plain number from zero up, or null.</summary>
    public static double? ParseAmount(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
        && amount is >= 0 and < DatedValue.Limit
            ? amount
            : null;
}
