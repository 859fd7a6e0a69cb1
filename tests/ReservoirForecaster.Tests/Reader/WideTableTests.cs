using ReservoirForecaster.Forecasting.Calendar;

namespace ReservoirForecaster.Tests.Reader;

public sealed class WideTableTests
{
    private const string Calendar = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";
    private const string FromJune = "Jun,Jul,Aug,Sep,Oct,Nov,Dec,Jan,Feb,Mar,Apr,May";
    private const string FromOctober = "Oct,Nov,Dec,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep";
    private const string Twelve = "11,12,13,14,15,16,17,18,19,20,21,22";

    private static readonly string ThirtySix = string.Join(',', Enumerable.Range(11, 36));

    [Theory]
    [InlineData($"Year,{Calendar},Total,Apr-Jul\n1980,{Twelve},198,62\nMean,{Twelve},198,62", "1980-01-01", "")]
    [InlineData($",{Calendar}\n80,{Twelve}", "1980-01-01", "")]
    [InlineData($"Год,Янв,Фев,Мар,Апр,Май,Июн,Июл,Авг,Сен,Окт,Ноя,Дек\n1980,{Twelve}", "1980-01-01", "")]
    [InlineData($"Jahr,Jän,Feb,Mär,Apr,Mai,Jun,Jul,Aug,Sep,Okt,Nov,Dez\n1980,{Twelve}", "1980-01-01", "")]
    [InlineData($"year,1,2,3,4,5,6,7,8,9,10,11,12\n1980,{Twelve}", "1980-01-01", "")]
    [InlineData($"year,I,II,III,IV,V,VI,VII,VIII,IX,X,XI,XII\n1980,{Twelve}", "1980-01-01", "")]
    [InlineData($"year,J,F,M,A,M,J,J,A,S,O,N,D\n1980,{Twelve}", "1980-01-01", "")]
    [InlineData($"1980,{Twelve}", "1980-01-01", "")]
    [InlineData($"1980,{Twelve},198", "1980-01-01", "")]
    [InlineData($"No,Year,{FromJune}\n1,1979-80,{Twelve}", "1979-06-01", "")]
    [InlineData($"Year,{FromJune}\n1999/2000,{Twelve}", "1999-06-01", "")]
    [InlineData($"Water Year,{FromOctober}\n1980,{Twelve}", "1979-10-01", "")]
    [InlineData($"Year,{FromOctober}\n1980,{Twelve}", "1980-10-01", "year-label=start")]
    [InlineData(
        $"Year,Variable,{Calendar}\n1980,Outflow,1,1,1,1,1,1,1,1,1,1,1,1\n1980,Inflow,{Twelve}",
        "1980-01-01",
        ""
    )]
    public void Years_by_months_are_read_by_calendar_or_water_year(string text, string firstMonth, string options) =>
        Assert.Equal(Expected(firstMonth, Step.Monthly), Read.Text(text, options).Readings());

    [Theory]
    [InlineData("{0} I,{0} II,{0} III", null)]
    [InlineData("{0}-1,{0}-2,{0}-3", null)]
    [InlineData("{0} 1-10,{0} 11-20,{0} 21-end", null)]
    [InlineData("{0},{0},{0}", null)]
    [InlineData("{0},,", "I,II,III")]
    [InlineData("{0},,", "1-10,11-20,21-30")]
    [InlineData("{0},,", "1,2,3")]
    [InlineData("{0},{0},{0}", "D1,D2,D3")]
    public void Dekads_are_read_under_one_header_row_or_two(string pattern, string? second)
    {
        var months = string.Join(
            ',',
            FromJune.Split(',').Select(month => pattern.Replace("{0}", month, StringComparison.Ordinal))
        );
        var dekads = second is null ? "" : string.Concat(Enumerable.Repeat($",{second}", 12));

        Assert.Equal(
            Expected("1979-06-01", Step.Dekad),
            Read.Text($"Ten-daily inflows\nYear,{months},Total\n{dekads}\n1979-80,{ThirtySix},1026").Readings()
        );
        Assert.Equal(
            Expected("1979-06-01", Step.Dekad),
            Read.Text(
                    $"{(second is null ? "Year" : "")},{months}\n{(second is null ? "" : "Year")}{dekads}\n"
                        + $"1979-80,{ThirtySix}"
                )
                .Readings()
        );
    }

    [Fact]
    public void Dekads_may_be_numbered_through_the_year() =>
        Assert.Equal(
            Expected("1980-01-01", Step.Dekad),
            Read.Text($"year,{string.Join(',', Enumerable.Range(1, 36).Select(n => $"D{n}"))}\n1980,{ThirtySix}")
                .Readings()
        );

    [Fact]
    public void Position_shows_which_months_an_aligned_row_lacks() =>
        Assert.Equal(
            "1979-03-01=3 1980-01-01=14 1980-02-01=5.5 1980-03-01=6 1981-01-01=7 1981-03-01=9",
            Read.Text(
                    """
                    YEAR    JAN    FEB    MAR
                    1979                    3
                    1980     14    5.5      6
                    1981      7             9
                    """
                )
                .Joined()
        );

    [Theory]
    [InlineData(
        "Month,1980,1981,1982\nJan,1,2,3\nFeb,4,,\nTotal,5,2,3",
        "1980-01-01=1 1980-02-01=4 1981-01-01=2 1982-01-01=3"
    )]
    [InlineData("Month,1980-81,1981-82,1982-83\nDec,1,2,\nJan,4,,", "1980-12-01=1 1981-01-01=4 1981-12-01=2")]
    [InlineData(
        "Daily inflow in 1980\nDay,Jan,Feb,Mar\n29,1,2,3\n30,4,,6\nMean,2.5,2,4.5",
        "1980-01-29=1 1980-01-30=4 1980-02-29=2 1980-03-29=3 1980-03-30=6"
    )]
    [InlineData(
        "Rainfall (mm)\nYear,Jan,Feb,Mar\n1979,9,9,9\nInflow (MCM)\nYear,Jan,Feb,Mar\n1980,1,,",
        "1980-01-01=1"
    )]
    [InlineData(
        "Год,I,,,II,,,III,,,IV,,,V,,\n,1,2,3,1,2,3,1,2,3,1,2,3,1,2,3\n1980,1,,,,5,",
        "1980-01-01=1 1980-02-11=5"
    )]
    [InlineData("October 1979 to September 1980\nDay,Nov,Dec,Jan\n1,1,,3", "1979-11-01=1 1980-01-01=3")]
    [InlineData("Year,Month,I,II,III\n1980,Jan,1,2,3\n,Feb,4,,", "1980-01-01=1 1980-01-11=2 1980-01-21=3 1980-02-01=4")]
    public void Other_grids_of_periods_are_read_the_same_way(string text, string readings) =>
        Assert.Equal(readings, Read.Text(text).Joined());

    [Fact]
    public void A_month_may_hold_its_days_across()
    {
        var days = Enumerable.Range(1, 31).ToList();

        var file = Read.Text(
            $"Data;Media;{string.Join(';', days.Select(d => $"Vazao{d:00};Vazao{d:00}Status"))}\n01/02/1981;9;{string.Join(';', days.Select(d => d <= 28 ? $"{d},5;1" : ";0"))}",
            "date-order=dmy"
        );

        Assert.Equal(days[..28].Select(day => $"1981-02-{day:00}={day}.5"), file.Readings());
    }

    [Theory]
    [InlineData($"Year,{FromJune}\n1980,{Twelve}", "--year-label")]
    [InlineData($"Water year,{FromJune}\n1980,{Twelve}", "--year-label")]
    [InlineData($"Water year,1,2,3,4,5,6,7,8,9,10,11,12\n1980,{Twelve}", "Name the months")]
    [InlineData($"1979-80,{Twelve}\n1980-81,{Twelve}\n1981-82,{Twelve}", "month names")]
    [InlineData($"1979,1,2,3\n1980,{Twelve}", "line 1")]
    [InlineData($"Year,{Calendar}\n1980,{Twelve}\n1981,1,x2,3", "line 3: 'x2' under 'Feb'")]
    [InlineData($"Year,{Calendar}\n1980,{Twelve}\n198l,{Twelve}", "line 3")]
    [InlineData("Year Jan Feb Mar\n1979 3\n1980 14 5.5 6\n1981 7 8 9", "line 2")]
    [InlineData("Year Jan Feb Mar Total\n1979 1 2 3 6\n1980 1 2 3 6\n1981 7 8 15", "line 4")]
    [InlineData("Date        Inflow\n1990-01-01  4 910\n1990-02-01  4 020", "spaces inside numbers")]
    [InlineData(
        "Date        Inflow (m3)\n1990-01-01  4 910\n1990-02-01    920\n1990-03-01  1 020",
        "spaces inside numbers"
    )]
    [InlineData(
        "Inflow (m3/s)\nYear,Jan,Feb,Mar\n1979,1,2,3\nInflow (cusecs)\nYear,Jan,Feb,Mar\n1980,1,2,3",
        "several units"
    )]
    [InlineData("Day,Jan,Feb,Mar\n1,1,2,3", "which year")]
    public void A_table_that_cannot_be_dated_safely_is_refused(string text, string cause) =>
        Assert.Contains(cause, Read.Refusal(text));

    private static IEnumerable<string> Expected(string first, Step step) =>
        Enumerable
            .Range(0, step.PerYear)
            .Select(i =>
                $"{DateOnly.Parse(first, System.Globalization.CultureInfo.InvariantCulture).AddMonths(i / step.PerMonth).AddDays(i % step.PerMonth * 10):O}={11 + i}"
            );
}
