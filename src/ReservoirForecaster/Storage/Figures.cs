using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Presentation;

namespace ReservoirForecaster.Storage;

/// <summary>The columns that every table of forecasts has, for use in SQL.</summary>
internal static class Figures
{
    /// <summary>The exceedance levels, the low one first.</summary>
    public static string Levels { get; } = string.Join(", ", Exceedance.Columns);

    /// <summary>A distribution, with its place among earlier years.</summary>
    public static string AgainstNormal { get; } = string.Join(", ", ForecastCells.ColumnsAgainstNormal);

    /// <summary>
    /// True where two rows' distributions differ. Processors differ in a sum's last bits, which does not count.
    /// </summary>
    /// <param name="stored">The alias of one row.</param>
    /// <param name="incoming">The alias of the other.</param>
    /// <param name="others">More columns to compare, in the same unit.</param>
    public static string Differ(string stored, string incoming, params string[] others)
    {
        string[] columns = ["mean", .. Exceedance.Columns, .. others];
        var distances = columns.Select(column => $"abs({stored}.{column} - {incoming}.{column})");
        var sizes = Exceedance.Columns.Select(column => $"abs({stored}.{column})");
        return $"greatest({string.Join(", ", distances)}) > 1e-9 * greatest({string.Join(", ", sizes)})";
    }

    /// <summary>A <c>text[]</c> as PostgreSQL writes it, of names that need no quotes.</summary>
    public static string ArrayOf(IEnumerable<string> names) => $"{{{string.Join(',', names)}}}";
}
