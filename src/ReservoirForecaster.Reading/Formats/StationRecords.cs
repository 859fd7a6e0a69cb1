using System.Globalization;
using System.Text.RegularExpressions;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>
/// Reads the fixed-width records of NOAA's Global Historical Climatology Network. A line is one station's readings of one
/// element, for the days of a month or the months of a year. Each reading is a whole number and three flags.
/// </summary>
internal static partial class StationRecords
{
    private const int StationWidth = 11;
    private const int ElementWidth = 4;
    private const int ValueWidth = 5;
    private const int ReadingWidth = 8;
    private const int QualityFlagAt = 6;

    // What a whole number is divided by, to be in the unit.
    private static readonly Dictionary<string, (string Unit, double Divisor)> Elements = new()
    {
        ["PRCP"] = ("mm", 10),
        ["WESD"] = ("mm", 10),
        ["SNOW"] = ("mm", 1),
        ["SNWD"] = ("mm", 1),
        ["TAVG"] = ("degC", 10),
        ["TOBS"] = ("degC", 10),
        ["TMAX"] = ("degC", 10),
        ["TMIN"] = ("degC", 10),
    };

    public static bool AreIn(string text) => Start().IsMatch(text.AsSpan(0, Math.Min(text.Length, 100)));

    /// <exception cref="UnreadableException">A line is not such a record.</exception>
    public static Grid Read(string text)
    {
        var grid = new Grid("fixed-width station records");
        grid.AddRow(0, "station", "date", "element", "value", "unit");
        var lines = new TextLines(text);
        while (lines.MoveNext())
        {
            if (!lines.Current.IsWhiteSpace())
            {
                AddLine(grid, lines.Current.ToString(), lines.Number);
            }
        }

        return grid.Seal();
    }

    private static void AddLine(Grid grid, string line, int number)
    {
        var start = Start().Match(line);
        if (!start.Success)
        {
            throw new UnreadableException(
                $"line {number} is not a station's record, as the first line is. Download the file again."
            );
        }

        var year = start.Groups["year"].Value;
        var month = start.Groups["month"];
        var element = start.Groups["element"];
        var (unit, divisor) = Elements.GetValueOrDefault(element.Value, ("", 1));

        // The monthly records give temperatures in hundredths.
        divisor *= !month.Success && unit == "degC" ? 10 : 1;
        var readings = line[(element.Index + ElementWidth)..].TrimEnd().Chunk(ReadingWidth);
        foreach (var (index, characters) in readings.Index())
        {
            var reading = new string(characters).PadRight(ReadingWidth);
            var isWhole = long.TryParse(reading.AsSpan(0, ValueWidth), CultureInfo.InvariantCulture, out var whole);
            if (!isWhole || reading[ValueWidth - 1] == ' ')
            {
                throw new UnreadableException(
                    $"line {number} has {Wording.Quote(reading)} where a reading belongs. Download the file again."
                );
            }

            if (whole == -9999)
            {
                continue;
            }

            var date = month.Success ? $"{year}-{month.Value}-{index + 1:00}" : $"{year}-{index + 1:00}";
            grid.AddRow(number, line[..StationWidth], date, element.Value, CellText.Of(whole / divisor), unit);
            if (reading[QualityFlagAt] != ' ')
            {
                grid.DoubtLastRow();
            }
        }
    }

    [GeneratedRegex("^[A-Z0-9_-]{11}(?<year>[0-9]{4})(?<month>[01][0-9])?(?<element>[A-Z][A-Z0-9*]{3})[ 0-9-]{4}[0-9]")]
    private static partial Regex Start();
}
