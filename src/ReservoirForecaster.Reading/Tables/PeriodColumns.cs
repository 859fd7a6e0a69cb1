using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Tables;

/// <summary>A column of a wide table, with the part of the date that its heading gives.</summary>
internal readonly record struct PeriodColumn(int Index, DateParts Parts);

/// <summary>
/// Reads the headings of a wide table: months, dekads, days or years. Totals and other columns are passed over.
/// </summary>
internal static class PeriodColumns
{
    private const string Initials = "jfmamjjasond";

    /// <summary>Empty where the table is not wide.</summary>
    public static List<PeriodColumn> Of(string[] names) =>
        names.Length < 4
            ? []
            : ByMonthName(names) ?? ByInitial(names) ?? ByDekadAlone(names) ?? ByYear(names) ?? ByNumber(names) ?? [];

    /// <summary>Twelve months or 36 dekads from January on.</summary>
    public static List<PeriodColumn> InOrder(int first, int count) =>
        [.. Enumerable.Range(0, count).Select(i => new PeriodColumn(first + i, NthOfYear(i + 1, count)))];

    private static DateParts NthOfYear(int number, int perYear) =>
        perYear == 12
            ? new DateParts { Month = number }
            : new DateParts { Month = (number + 2) / 3, Dekad = (number - 1) % 3 + 1 };

    private static List<PeriodColumn> Headed(string[] names, Func<string, DateParts?> read)
    {
        List<PeriodColumn> columns = [];
        foreach (var (index, name) in names.Index())
        {
            if (read(name) is { } parts)
            {
                columns.Add(new PeriodColumn(index, parts));
            }
        }

        return columns;
    }

    private static List<PeriodColumn>? ByMonthName(string[] names)
    {
        DateParts previous = default;
        var columns = Headed(WithoutSharedEnding(names), name =>
        {
            var parts = CalendarWords.Label(name) ?? RomanMonthAndDekad(name) ?? NextDekad(previous, name);
            previous = parts ?? previous;
            return parts;
        });
        if (columns.Count < 3)
        {
            return null;
        }

        if (
            columns.Count == 36
            && columns
                .Chunk(3)
                .All(month => month.All(column => column.Parts == new DateParts { Month = month[0].Parts.Month }))
        )
        {
            return [.. columns.Select((column, i) => column with { Parts = column.Parts with { Dekad = i % 3 + 1 } })];
        }

        var repeats = columns.DistinctBy(column => column.Parts).Count() < columns.Count;
        var mixesSteps = columns.DistinctBy(column => column.Parts.Dekad is null).Count() > 1;
        var spansBlanks =
            columns[1].Index - columns[0].Index > 2
            && columns
                .Zip(columns.Skip(1))
                .All(pair => pair.Second.Index - pair.First.Index > 1 && names[pair.First.Index + 1].Length == 0);
        return repeats || mixesSteps || spansBlanks ? MonthTotalsAside(columns) : columns;
    }

    // A second header row may say the same under every month.
    private static string[] WithoutSharedEnding(string[] names)
    {
        if (
            names[^2].Split(' ', 2) is [_, var ending]
            && CalendarWords.Dekad(Words.Of(ending)) is null
            && names.Count(name => name.EndsWith($" {ending}", StringComparison.Ordinal)) >= 12
        )
        {
            return Array.ConvertAll(names, name =>
                name.Length > ending.Length + 1 ? name[..^(ending.Length + 1)] : name
            );
        }

        return names;
    }

    private static DateParts? RomanMonthAndDekad(string name)
    {
        if (
            Words.Of(name) is [var roman, ("1" or "2" or "3") and var dekad]
            && CalendarWords.Numeral(roman) is { } month
        )
        {
            return new DateParts { Month = month, Dekad = CalendarWords.Integer(dekad) };
        }

        return null;
    }

    // A month that spans three columns is written over the first alone.
    private static DateParts? NextDekad(DateParts previous, string name) =>
        previous.Dekad is { } before && CalendarWords.Dekad(Words.Of(name)) == before + 1
            ? previous with
            {
                Dekad = before + 1,
            }
            : null;

    // Dekads may stand beside each month's total. Any other mixture cannot be read safely.
    private static List<PeriodColumn> MonthTotalsAside(List<PeriodColumn> columns)
    {
        if (
            columns.FindAll(column => column.Parts.Dekad is not null) is { Count: 36 } dekads
            && dekads.DistinctBy(column => column.Parts).Count() == 36
        )
        {
            return dekads;
        }

        throw new UnreadableException(
            "a month heads more than one of its columns. "
                + "Keep one column a month, or head the dekads like Jun I, Jun II and Jun III."
        );
    }

    private static List<PeriodColumn>? ByInitial(string[] names)
    {
        var letters = string.Concat(names.Select(name => name.Length == 1 ? Words.Fold(name[0]) : '?'));
        for (var month = 0; month < 12; month++)
        {
            var first = letters.IndexOf(Initials[month..] + Initials[..month], StringComparison.Ordinal);
            if (first >= 0)
            {
                return
                [
                    .. Enumerable
                        .Range(0, 12)
                        .Select(i => new PeriodColumn(first + i, new DateParts { Month = (month + i) % 12 + 1 })),
                ];
            }
        }

        return null;
    }

    // I, II, III beside a column of months; or twelve times over, with the months left to be counted.
    private static List<PeriodColumn>? ByDekadAlone(string[] names)
    {
        var columns = Headed(names, name =>
            CalendarWords.Dekad(Words.Of(name)) is { } dekad and > 0 ? new DateParts { Dekad = dekad } : null
        );
        if (!columns.Select((column, i) => column.Parts.Dekad == i % 3 + 1).All(isInTurn => isInTurn))
        {
            return null;
        }

        if (columns.Count == 3 && names.Any(name => Vocabulary.Of(name).Has(Meaning.Month)))
        {
            return columns;
        }

        if (columns.Count == 36)
        {
            return [.. columns.Select((column, i) => column with { Parts = column.Parts with { Month = i / 3 + 1 } })];
        }

        return null;
    }

    private static List<PeriodColumn>? ByYear(string[] names) =>
        Headed(names, name => CalendarWords.Year(name) is { Year: >= 1600 and <= 2200 } year ? year : null)
            is { Count: >= 3 } columns
            ? columns
            : null;

    // 1 to 12, 31 or 36 after one stem, such as M1, dekad_01 or Flow31; or I to XII.
    private static List<PeriodColumn>? ByNumber(string[] names)
    {
        var numbered =
            from name in names.Index()
            let words = Words.Of(name.Item)
            let at = words.FindIndex(word =>
                (CalendarWords.Integer(word) ?? (words.Count == 1 ? CalendarWords.Numeral(word) : null))
                    is >= 1
                        and <= 36
            )
            where at >= 0
            let number = CalendarWords.Integer(words[at]) ?? CalendarWords.Numeral(words[at]) ?? 0
            group (name.Index, Number: number) by string.Join(' ', words.Where((_, i) => i != at)) into stem
            where
                stem.Count() is 12 or 31 or 36
                && stem.Select(column => column.Number).Order().SequenceEqual(Enumerable.Range(1, stem.Count()))
            where !Vocabulary.Of(stem.Key).Has(Meaning.Annotation | Meaning.OtherQuantity)
            select stem.ToList();
        if (numbered.ToList() is [var only])
        {
            return only.ConvertAll(column => new PeriodColumn(
                column.Index,
                only.Count == 31 ? new DateParts { Day = column.Number } : NthOfYear(column.Number, only.Count)
            ));
        }

        return null;
    }
}
