using System.Globalization;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>What a file says of one series as a whole. Any part may be unknown.</summary>
internal sealed record SeriesFacts
{
    public string? Station { get; init; }

    public string? Parameter { get; init; }

    /// <summary>Such as maximum. Null for a mean.</summary>
    public string? Statistic { get; init; }

    public string? Unit { get; init; }

    public string? MissingValue { get; init; }

    public Stamped? Stamped { get; init; }

    /// <summary>Its name, as a column of a table would be headed.</summary>
    public string Heading
    {
        get
        {
            var name = $"{Parameter ?? "value"} {Statistic}".TrimEnd();
            return Unit is [_, ..] ? $"{name} ({FlowUnitName ?? Unit})" : name;
        }
    }

    // A heading's brackets cannot hold every spelling, such as UCUM's [ft_i]3/s.
    private string? FlowUnitName =>
        Unit?.Contains('[', StringComparison.Ordinal) == true ? FlowUnit.Find(Unit)?.Name : null;
}

/// <summary>One dated value of a series.</summary>
/// <param name="Line">Where it stands.</param>
/// <param name="Time">As written, with its offset if the file gives one anywhere.</param>
/// <param name="Value">As written.</param>
/// <param name="IsDoubted">Whether its file calls it unreliable.</param>
internal readonly record struct SeriesPoint(int Line, string Time, string Value, bool IsDoubted = false)
{
    /// <summary>Whether a flag of Delft-FEWS means unreliable.</summary>
    public static bool IsUnreliable(string? flag) => flag is "6" or "7" or "8";
}

/// <summary>Lays a series of a structured format out as a table, so that one reader serves every format.</summary>
internal static class SeriesGrid
{
    public static Grid Of(string format, string rowNoun, SeriesFacts facts, IEnumerable<SeriesPoint> points)
    {
        var grid = new Grid(format) { RowNoun = rowNoun, Stamped = facts.Stamped };
        var missing = Number(facts.MissingValue);

        // The column of units is what keeps one that is not understood from being ignored.
        grid.AddRow(0, "location", "date", facts.Heading, "unit");
        foreach (var point in points.Where(point => point.Time.Length + point.Value.Length > 0))
        {
            var cell = Number(point.Value) switch
            {
                null => point.Value,
                var code when code == missing => "",
                var number => CellText.Of(number),
            };
            grid.AddRow(point.Line, facts.Station ?? "", point.Time, cell, facts.Unit ?? "");
            if (point.IsDoubted)
            {
                grid.DoubtLastRow();
            }
        }

        return grid.Seal();
    }

    private static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;
}
