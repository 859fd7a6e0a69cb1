using System.Globalization;
using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Reading.Values;

/// <summary>Decides the decimal mark and the missing-value codes from a whole column.</summary>
internal static class NumberConvention
{
    private const double LargestNumber = 1e15;

    /// <summary>Each entry's value: NaN for a gap, and null where it is neither a number nor a mark for none.</summary>
    public static double?[] Resolve(List<Entry> entries, ReadOptions options, List<string> warnings)
    {
        var mark = options.Decimal ?? FindMark(entries, options.Slices, warnings);
        var marks = (options.Missing ?? "").Split(
            [',', ';'],
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        var codes = Array.ConvertAll(marks, code => NumberText.Parse(code, DecimalMark.Point));
        var values = new double?[entries.Count];
        HashSet<double> negatives = [];
        for (var i = 0; i < values.Length; i++)
        {
            var text = entries[i].Text;
            values[i] = NumberText.Parse(text, mark) switch
            {
                { } code when NumberText.IsMissingCode(code) || Array.IndexOf(codes, code) >= 0 => double.NaN,
                { } flow => Math.Abs(flow) < LargestNumber ? flow + 0 : null,
                null => NumberText.IsMissingMark(text) || marks.Contains(text.ToString()) ? double.NaN : null,
            };
            if (values[i] is { } negative and < 0 && negatives.Count < 10)
            {
                negatives.Add(negative);
            }
        }

        if (LoneNines(values) is { } nines)
        {
            warnings.Add(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"Took {nines} as a code for a missing value, since no other flow is a tenth of it."
                )
            );
            values = Array.ConvertAll(values, value => value == nines ? double.NaN : value);
        }

        if (negatives.Count > 0 && negatives.All(NumberText.MayBeMissingCode))
        {
            warnings.Add(
                $"Took {string.Join(" and ", negatives.Select(code => code.ToString(CultureInfo.InvariantCulture)))} "
                    + "as a code for a missing value, "
                    + $"since no other flow is negative."
            );
            return Array.ConvertAll(values, value => value < 0 ? double.NaN : value);
        }

        if (negatives.Count == 1 && values.Count(value => value < 0) >= 3)
        {
            warnings.Add(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"Every negative value is {negatives.Single()}, and was taken as a flow. "
                        + $"If it marks a missing value, pass it as --missing."
                )
            );
        }

        return values;
    }

    private static double? LoneNines(double?[] values)
    {
        var greatest = 0.0;
        foreach (var value in values)
        {
            if (value > greatest)
            {
                greatest = value.Value;
            }
        }

        if (
            greatest >= 9999
            && NumberText.IsMissingCode(-greatest)
            && values.Where(value => value < greatest).ToList() is { Count: >= 5 } others
            && others.Max() < greatest / 10
        )
        {
            return greatest;
        }

        return null;
    }

    private static DecimalMark FindMark(List<Entry> entries, SliceAgreement? slices, List<string> warnings)
    {
        var points = 0;
        var commas = 0;
        var wholeNumbers = 0;
        var doubtful = -1;
        for (var i = 0; i < entries.Count && Math.Abs(points - commas) < 50; i++)
        {
            var text = entries[i].Text;
            if (!text.ContainsAny('.', ','))
            {
                if (text is [>= '0' and <= '9', ..] and { Length: <= 3 } and not "0")
                {
                    wholeNumbers++;
                }

                continue;
            }

            var byPoint = NumberText.Parse(text, DecimalMark.Point);
            var byComma = NumberText.Parse(text, DecimalMark.Comma);
            if (byPoint is not null && byComma is null)
            {
                points++;
            }

            if (byComma is not null && byPoint is null)
            {
                commas++;
            }

            if (doubtful < 0 && byPoint is not null && byComma is not null && byPoint != byComma)
            {
                doubtful = i;
            }
        }

        if (points == commas && doubtful < 0)
        {
            return DecimalMark.Point;
        }

        var likelier = commas > points ? DecimalMark.Comma : DecimalMark.Point;
        var mark =
            points == commas ? Guess(entries[doubtful], wholeNumbers > 0, isSlice: slices is not null) : likelier;
        slices?.Require("--decimal", mark);

        // Where the comma is the decimal mark, a point separates thousands and files are separated by these.
        if (points == commas && mark == DecimalMark.Point && entries[doubtful].Table.Grid.Delimiter is ';' or '\t')
        {
            warnings.Add(
                $"Took the point in {Wording.Quote(entries[doubtful].Text)} on {entries[doubtful].Row.Place} as a decimal mark, "
                    + "and no other value confirms it. If it separates thousands, pass --decimal comma."
            );
        }

        return mark;
    }

    // Every mark has three digits after it. Whole numbers beside them point to thousands, and another slice may hold some.
    // The delimiter points to a country.
    private static DecimalMark Guess(Entry doubtful, bool hasWholeNumbers, bool isSlice)
    {
        var hasComma = doubtful.Text.Contains(',');
        var delimiter = doubtful.Table.Grid.Delimiter;
        if (delimiter == ',' && (!hasComma || hasWholeNumbers))
        {
            return DecimalMark.Point;
        }

        if (!hasWholeNumbers && !isSlice && (!hasComma || delimiter == ';'))
        {
            return hasComma ? DecimalMark.Comma : DecimalMark.Point;
        }

        throw new UnreadableException(
            $"{Wording.Quote(doubtful.Text)} on {doubtful.Row.Place} could have a decimal mark or a "
                + "thousands separator, and no other value settles it. Pass --decimal point or --decimal comma."
        );
    }
}
