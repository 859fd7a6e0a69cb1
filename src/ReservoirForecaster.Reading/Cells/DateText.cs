using System.Globalization;

namespace ReservoirForecaster.Reading.Cells;

/// <summary>Recognises the spellings of a date.</summary>
internal static class DateText
{
    private const int LongestDate = 64;
    private const string Fillers =
        " st nd rd th de del of г года 年 月 日 t m mon tue tues wed thu thur thurs fri sat sun "
        + "monday tuesday wednesday thursday friday saturday sunday ";

    /// <summary>A date that cannot be mistaken for a number.</summary>
    public static DateParts? Parse(ReadOnlySpan<char> text) => IsoDay(text) ?? ParseOther(text);

    /// <summary>A date that is also a number: 19900131, 199001, 01.1990 or a spreadsheet's serial day.</summary>
    public static DateParts? ParseNumeric(ReadOnlySpan<char> text)
    {
        if (text.Length is 6 or 8 or 10 or 12 or 14 && !text.ContainsAnyExceptInRange('0', '9'))
        {
            return Compact(text);
        }

        if (text is [_, _, '.', _, _, _, _] && Digits(text[..2]) >= 0 && Digits(text[3..]) >= 0)
        {
            return new DateParts { Year = Digits(text[3..]), Month = Digits(text[..2]) };
        }

        return SerialDay(text);
    }

    /// <summary>013190, 310190 or 900131.</summary>
    public static DateParts? ParseSixDigits(ReadOnlySpan<char> text) =>
        text.Length == 6 && Digits(text) >= 0 ? ThreeNumbers($"{text[..2]}-{text[2..4]}-{text[4..]}") : null;

    /// <summary>01-31, with the month first as in ISO 8601.</summary>
    public static DateParts? ParseMonthAndDay(ReadOnlySpan<char> text)
    {
        if (text is not [_, _, '-', _, _] || Digits(text[..2]) is not (>= 1 and <= 12) || Digits(text[3..]) < 1)
        {
            return null;
        }

        return new DateParts { Month = Digits(text[..2]), Day = Digits(text[3..]) };
    }

    private static DateParts? IsoDay(ReadOnlySpan<char> text)
    {
        if (text is not [_, _, _, _, '-', _, _, '-', _, _])
        {
            return null;
        }

        var year = Digits(text[..4]);
        var month = Digits(text[5..7]);
        var day = Digits(text[8..]);
        if (year < 0 || month < 0 || day < 0)
        {
            return null;
        }

        // The GRDC writes day 00 for a whole month.
        return new DateParts
        {
            Year = year,
            Month = month,
            Day = day == 0 ? null : day,
        };
    }

    private static DateParts? ParseOther(ReadOnlySpan<char> text)
    {
        if (text.Length is < 5 or > LongestDate)
        {
            return null;
        }

        if (ThreeNumbers(text) is { } numbered)
        {
            return numbered;
        }

        if (
            !text.ContainsAnyInRange('0', '9')
            || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
        )
        {
            return null;
        }

        if (text.Contains("  ", StringComparison.Ordinal))
        {
            return Parse(text.ToString().Replace("  ", " ", StringComparison.Ordinal));
        }

        // 19900131 0600
        if (
            text is [_, _, _, _, _, _, _, _, ' ' or 'T' or '/', _, _, _, _, ..]
            && !text.Contains(':')
            && Digits(text[..8]) >= 0
        )
        {
            var compact = ParseNumeric(string.Concat(text[..8], text[9..].TrimEnd('Z')));
            return compact is { } stamp && text[^1] == 'Z' ? stamp with { Offset = 0 } : compact;
        }

        // 31Jan1990 0600
        var endsInAnHour = text is [_, _, >= 'A', _, _, _, _, _, _, ' ', _, _, _, _] && Digits(text[^4..]) >= 0;
        if (endsInAnHour && ParseDay(text[..^5]) is { Day: not null, HasShortYear: false } whole)
        {
            return TimeText.Clock(Digits(text[^4..^2]), Digits(text[^2..]), 0) is { } hour
                ? whole with
                {
                    Time = hour,
                }
                : null;
        }

        return DayAndClock(text);
    }

    private static DateParts? DayAndClock(ReadOnlySpan<char> text)
    {
        var colon = text.IndexOf(':');
        if (colon < 1)
        {
            return ParseDay(text);
        }

        var hourDigits = colon >= 2 && char.IsAsciiDigit(text[colon - 2]) ? 2 : 1;
        var clockStart = colon - hourDigits;
        if (TimeText.Parse(text[clockStart..]) is not { } time || ParseDay(text[..clockStart]) is not { } date)
        {
            return null;
        }

        return date.At(time);
    }

    // yyyyMM, and then as many as are given of the day, the hour, the minute and the second.
    private static DateParts? Compact(ReadOnlySpan<char> digits)
    {
        if (TimeText.Clock(PairAt(digits, 8) ?? 0, PairAt(digits, 10) ?? 0, PairAt(digits, 12) ?? 0) is not { } time)
        {
            return null;
        }

        return new DateParts
        {
            Year = Digits(digits[..4]),
            Month = PairAt(digits, 4),
            Day = PairAt(digits, 6),
            Time = time,
        };

        static int? PairAt(ReadOnlySpan<char> text, int start) =>
            text.Length > start ? Digits(text.Slice(start, 2)) : null;
    }

    private static DateParts? SerialDay(ReadOnlySpan<char> text)
    {
        // Below 3000 a number is likelier a year or a count than a day before 1908.
        if (
            !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var serial)
            || serial is not (>= 3000 and < 80_000)
        )
        {
            return null;
        }

        var day = DateTime.FromOADate(serial).AddSeconds(0.5);
        return new DateParts
        {
            Year = day.Year,
            Month = day.Month,
            Day = day.Day,
            Time = new TimeSpan(day.Hour, day.Minute, day.Second),
        };
    }

    private static DateParts? ParseDay(ReadOnlySpan<char> text)
    {
        if (ThreeNumbers(text.TrimEnd(" T")) is { } numbered)
        {
            return numbered;
        }

        var words = Words.Of(text);
        words.RemoveAll(word => Fillers.Contains($" {word} ", StringComparison.Ordinal));
        var named = words.FindIndex(word => CalendarWords.MonthNamed(word) is not null);
        if (named < 0)
        {
            return text.Contains(',') ? null : FromNumbers(words);
        }

        var month = CalendarWords.MonthNamed(words[named]);
        words.RemoveAt(named);
        var fullYearAt = words.FindIndex(word => word.Length == 4 && Digits(word) >= 0);
        var yearAt = fullYearAt >= 0 ? fullYearAt : words.Count - 1;
        var hasYear = yearAt >= 0 && words[yearAt].Length is 2 or 4 && Digits(words[yearAt]) >= 0;

        // 21-Jan is a day with no year.
        var isDayAndMonth = words.Count == 1 && named == 1 && Digits(words[0]) <= 31;
        if (!hasYear || isDayAndMonth)
        {
            return null;
        }

        var date = new DateParts
        {
            Year = Digits(words[yearAt]),
            HasShortYear = words[yearAt].Length == 2,
            Month = month,
        };
        words.RemoveAt(yearAt);
        return words switch
        {
            [] => date,
            [{ Length: <= 2 } day] when Digits(day) >= 0 => date with { Day = Digits(day) },
            _ => CalendarWords.Dekad(words) is { } dekad and <= 3 ? date with { Dekad = dekad } : null,
        };
    }

    // The commonest spellings, read without allocating.
    private static DateParts? ThreeNumbers(ReadOnlySpan<char> text)
    {
        var start = text.IndexOfAny('-', '/', '.');
        var end = text.LastIndexOfAny('-', '/', '.');
        if (start < 1 || end - start is not (2 or 3) || start > 4 || text.Length - end > 5)
        {
            return null;
        }

        var first = Digits(text[..start]);
        var second = Digits(text[(start + 1)..end]);
        var third = Digits(text[(end + 1)..]);
        if ((first | second | third) < 0)
        {
            return null;
        }

        return (start, text.Length - end - 1) switch
        {
            (4, 1 or 2) => new DateParts
            {
                Year = first,
                Month = second,
                Day = third,
            },
            (1 or 2, 2 or 4) => new DateParts
            {
                Day = first,
                Month = second,
                Year = third,
                HasShortYear = text.Length - end == 3,
                IsOrderOpen = true,
            },
            _ => null,
        };
    }

    private static DateParts? FromNumbers(List<string> words)
    {
        var numbers = words.ConvertAll(word => word.Length <= 8 ? Digits(word) : -1);
        return (words, numbers) switch
        {
            (_, [>= 0, >= 0, >= 0]) => ThreeNumbers(string.Join('-', words)),
            ([{ Length: 4 }, { Length: <= 2 }], [>= 0, >= 0]) => new DateParts
            {
                Year = numbers[0],
                Month = numbers[1],
            },
            ([{ Length: <= 2 }, { Length: 4 }], [>= 0, >= 0]) => new DateParts
            {
                Year = numbers[1],
                Month = numbers[0],
            },
            ([{ Length: 8 }], [>= 0]) => ParseNumeric(words[0]),
            ([{ Length: 4 }, { Length: <= 2 }, ..], [>= 0, >= 0, -1, ..]) => WithDekad(),
            _ => null,
        };

        DateParts? WithDekad()
        {
            var month = new DateParts { Year = numbers[0], Month = numbers[1] };
            return CalendarWords.Dekad(words[2..]) is { } dekad ? month with { Dekad = dekad } : null;
        }
    }

    // −1 where the text is not all digits.
    private static int Digits(ReadOnlySpan<char> text)
    {
        var number = 0;
        foreach (var character in text)
        {
            if (!char.IsAsciiDigit(character))
            {
                return -1;
            }

            number = number * 10 + character - '0';
        }

        return number;
    }
}
