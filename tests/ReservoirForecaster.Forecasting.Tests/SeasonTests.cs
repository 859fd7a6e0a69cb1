using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Ensembles;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using static ReservoirForecaster.Forecasting.Tests.Basins;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class SeasonTests
{
    private const double MillionsOfSecondsADay = 0.0864;

    private static readonly SnowBasin Basin = new(years: 40, seed: 3);
    private static readonly KnownInputs Known = Basin.Known(Basin.Snow(), Basin.Rain());

    [Theory]
    [InlineData("04-01..07-31", "2019-02-01", "2019-04-01", "2019-07-31")]
    [InlineData("04-01..07-31", "2019-07-21", "2019-04-01", "2019-07-31")]
    [InlineData("04-01..07-31", "2019-08-01", "2020-04-01", "2020-07-31")]
    [InlineData("11-11..02-28", "2020-01-01", "2019-11-11", "2020-02-29")]
    public void The_season_is_the_one_under_way_or_else_the_next(string text, string day, string start, string end)
    {
        var season = SupplySeason.Find(text);
        Assert.NotNull(season);

        var (first, last) = season.NextFrom(Period.Containing(DateOnly.ParseExact(day, "O"), Step.Dekad));

        Assert.Equal((start, end), ($"{first.Start:O}", $"{last.End:O}"));
    }

    [Theory]
    [InlineData("04-02..07-31")]
    [InlineData("04-01..07-30")]
    [InlineData("04-01")]
    [InlineData("April..July")]
    public void A_season_is_whole_periods(string text) => Assert.Null(SupplySeason.Find(text));

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(7)]
    public void The_seasons_mean_is_what_has_come_and_the_means_of_its_periods_to_come(int month)
    {
        var outlook = Known.Before(Month(2019, month)).Outlook();
        var observed =
            MillionsOfSecondsADay
            * Basin
                .Days.Where(day => day.Date is { Year: 2019, Month: >= 4 } && day.Date.Month < month)
                .Sum(day => day.Flow);
        var toCome = outlook
            .Periods.Where(period => period.Window.Start is { Year: 2019, Month: >= 4 and <= 7 })
            .Sum(period => MillionsOfSecondsADay * period.Mean * period.Window.End.Day);

        Assert.NotNull(outlook.Season);
        Close.Relative(observed, outlook.Season.ToDate, 1e-9);
        Close.Relative(observed + toCome, outlook.Season.Forecast.Mean, 0.001);
        Assert.True(outlook.Season.Forecast.Levels.Exceed90 > observed);
    }

    [Fact]
    public void Snow_cuts_the_error_of_the_seasons_volume_and_reaches_the_later_leads()
    {
        var years = Enumerable.Range(2005, 15).ToList();
        var with = years.ConvertAll(year => Known.Before(Month(year, 3)).Outlook());
        var without = years.ConvertAll(year => Basin.Known().Before(Month(year, 3)).Outlook());

        Assert.InRange(
            ErrorOf(with, outlook => outlook.Season?.Forecast, MillionsOfSecondsADay * 122)
                / ErrorOf(without, outlook => outlook.Season?.Forecast, MillionsOfSecondsADay * 122),
            0.1,
            0.8
        );
        Assert.InRange(
            ErrorOf(with, outlook => outlook.Periods[3], 1) / ErrorOf(without, outlook => outlook.Periods[3], 1),
            0.1,
            0.8
        );

        static double ErrorOf(List<Outlook> outlooks, Func<Outlook, Forecast?> pick, double perUnitOfFlow) =>
            outlooks
                .Select(pick)
                .OfType<Forecast>()
                .Average(forecast => Math.Abs(forecast.Mean - perUnitOfFlow * MeanFlow(forecast.Window)));
    }

    [Fact]
    public void A_driver_gives_the_snow_against_its_median_and_an_effect_of_the_same_sign()
    {
        var eves = Basin.Days.FindAll(day => day.Date is { Month: 3, Day: 31 });
        var deepest = eves.Skip(20).MaxBy(day => day.Snow);
        Assert.NotNull(deepest);
        var median = eves.TakeWhile(day => day != deepest).Select(day => day.Snow).Median();

        var drivers = Known.Before(Month(deepest.Date.Year, 4)).Outlook().Drivers();
        var snow = Assert.Single(drivers, driver =>
            driver is { Span: ForecastSpan.Season, Standing.Kind: PredictorKind.Snow }
        );

        Close.Relative(100 * deepest.Snow / median, snow.Standing.PercentOfNormal, 1e-9);
        Assert.InRange(snow.EffectPercent, 5, 100);
    }

    private static double MeanFlow(Window window) =>
        Basin.Days.Where(day => day.Date >= window.Start && day.Date <= window.End).Average(day => day.Flow);
}
