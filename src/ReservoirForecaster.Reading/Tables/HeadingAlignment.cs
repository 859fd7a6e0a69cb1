using System.Text.RegularExpressions;
using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Tables;

/// <summary>
/// Puts each heading over its own column. Headings that are off by one would pass one series off as another.
/// </summary>
internal static partial class HeadingAlignment
{
    private const string Remedy = "Line the columns up, with no spaces inside numbers, or save it as CSV.";

    public static void Align(Block block)
    {
        var names = block.Names;
        if (names.Length == 0)
        {
            return;
        }

        var width = block.UsualWidth();
        var row = block.Grid[block.First];
        if (
            block.Grid.IsSpaceAligned
            && Enumerable.Range(1, Math.Max(width - 1, 0)).Any(column => HoldsSplitThousands(block, column))
        )
        {
            throw new UnreadableException(
                $"the rows from {row.Place} have two columns of figures under one heading. {Remedy}"
            );
        }

        if (names.Length == width)
        {
            return;
        }

        var date = Array.FindIndex(row.Texts(), cell => DateText.Parse(cell) is not null);
        var isOneShort = names.Length == width - 1;
        if (isOneShort && LacksFirstHeading(block, date))
        {
            block.Rename(["", .. names]);
        }
        else if (isOneShort && LacksTimeHeading(block, date))
        {
            block.Rename([.. names[..(date + 1)], "time", .. names[(date + 1)..]]);
        }
        else if (block.Grid.LosesEmptyCells && !block.Sample(24).Exists(other => other.Count == names.Length))
        {
            DropHeader(block, hasDate: date >= 0);
        }
    }

    // R writes no heading over its row names.
    private static bool LacksFirstHeading(Block block, int date) =>
        date > 0
            ? IsCalendar(block, date - 1) && !IsCalendar(block, date)
            : CalendarWords.Label(block.Names[0]) is not null;

    private static bool LacksTimeHeading(Block block, int date)
    {
        var hasTime = date >= 0 && TimeText.Parse(block.Grid[block.First][date + 1]) is not null;
        return block.Grid.LosesEmptyCells && hasTime && !IsCalendar(block, date + 1);
    }

    // A header that fits no row is a title, unless doing without it could misplace a series.
    private static void DropHeader(Block block, bool hasDate)
    {
        var row = block.Grid[block.First];
        var words = block.Names.Length;
        var hasSpareNumbers =
            hasDate && block.IsHeaderSure && row.Texts().Count(cell => NumberText.IsNumber(cell)) >= words;
        if (words >= 12 || hasSpareNumbers)
        {
            throw new UnreadableException(
                $"the header above {row.Place} has {words} words and the rows have {block.UsualWidth()} cells. {Remedy}"
            );
        }

        block.Rename([]);
    }

    private static bool IsCalendar(Block block, int column) => Vocabulary.Of(block.Name(column)).Has(Meaning.Calendar);

    // "4 910" lines up as two columns under one heading.
    private static bool HoldsSplitThousands(Block block, int column)
    {
        var sharesAHeading =
            block.Name(column) is "" or ['(' or '[', ..] || (column > 1 && block.Name(column - 1) is "");
        var rows = block.Sample(24).FindAll(row => !row[column - 1].IsEmpty && !row[column].IsEmpty);
        return sharesAHeading
            && rows.Count > 0
            && rows.TrueForAll(row => SpacedNumber().IsMatch($"{row[column - 1]} {row[column]}"));
    }

    [GeneratedRegex("^[0-9]{1,3} [0-9]{3}([.,][0-9]+)?$")]
    private static partial Regex SpacedNumber();
}
