using ReservoirForecaster.Forecasting.Analysis;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using static ReservoirForecaster.Forecasting.Tests.Basins;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class PredictorTests
{
    private static readonly SnowBasin Basin = new(years: 45, seed: 1);
    private static readonly double FlowsAlone = Basin.Known().Hindcasts().Scores().Crps;
    private static readonly double WithGoodStations = Basin.Known(Basin.Snow(), Basin.Rain()).Hindcasts().Scores().Crps;

    private static readonly Dictionary<string, Func<Predictor>> FaultyStations = new()
    {
        ["starts late"] = () =>
            Basin.Station(PredictorKind.Snow, day => day.Date.Year < 2003 ? double.NaN : 3 * day.Snow),
        ["has gaps"] = () =>
            Basin.Station(PredictorKind.Snow, day => day.Date.DayNumber / 50 % 3 == 0 ? double.NaN : day.Snow),
        ["dies"] = () => Basin.Station(PredictorKind.Snow, day => day.Date.Year > 2008 ? double.NaN : day.Snow),
        ["sticks"] = () => Basin.Station(PredictorKind.Snow, day => day.Date.Year > 2008 ? 900 : day.Snow),
        ["sends spikes"] = () =>
            Basin.Station(PredictorKind.Snow, day => day.Date is { Year: > 2005, Day: >= 28 } ? 99_999 : day.Snow),
        ["sends negative rain"] = () =>
            Basin.Station(PredictorKind.Precipitation, day =>
                day.Date is { Year: > 2005, Day: 30 } ? -888 : day.Precipitation
            ),
        ["resets its total"] = () => RunningTotal(resets: date => date.DayNumber % 211 == 0),
    };

    public static TheoryData<string> Faults => [.. FaultyStations.Keys];

    [Fact]
    public void Snow_and_rain_win_the_contest_and_cut_the_error_of_a_snow_fed_river()
    {
        var known = Basin.Known(Basin.Snow(), Basin.Rain());
        var selected = known.Select(Default);

        Assert.Equal("PAR+predictors", selected.Model.Name);
        Assert.NotNull(selected.Residuals.IsWhite);
        Assert.InRange(WithGoodStations / FlowsAlone, 0.3, 0.85);
        Assert.InRange(known.Hindcasts().Scores().Coverage80, 0.72, 0.88);
    }

    [Fact]
    public void Dekads_gain_too_on_top_of_their_daily_readings()
    {
        var days = new DailyRecord(
            Basin.Days.Select(day => new DatedValue(day.Date, day.Flow)).ToArray(),
            areRates: true
        );
        var dekads = InflowSeries.Of(
            [.. days.ToPeriods(Period.Containing(new DateOnly(2020, 1, 1), Step.Dekad))],
            Step.Dekad
        );
        var without = new KnownInputs(dekads.Last.End, dekads, days);
        var with = new KnownInputs(dekads.Last.End, dekads, days, [Basin.Snow(), Basin.Rain()]);

        Assert.Equal("PAR+daily+predictors", with.Select(Default).Model.Name);
        Assert.True(with.Hindcasts().Scores().Rmse < without.Hindcasts().Scores().Rmse);
    }

    [Fact]
    public void A_storm_on_the_eve_counts_for_more_than_the_same_storm_two_days_before()
    {
        // This river answers only to the rain of the day before each dekad.
        var first = Period.Containing(new DateOnly(1980, 1, 1), Step.Dekad);
        const int Dekads = 30 * 36;
        var days = (first + Dekads).Start.DayNumber - first.Start.DayNumber + 1;
        var rain = Array.ConvertAll(Simulate.Noise(days, seed: 1), z => 4 * z * z);
        var flows = Simulate
            .Noise(Dekads, seed: 2)
            .Select((z, t) => 50 + z + 5 * Math.Sqrt(rain[(first + t).Start.DayNumber - first.Start.DayNumber]));
        var inflows = new InflowSeries(first, [.. flows]);
        var model = KnownWith(rain).Select(Default).Model;

        var afterTheEve = model.ForecastNext(KnownWith([.. rain[..^3], 0, 0, 20])).Mean;
        var afterTwoDays = model.ForecastNext(KnownWith([.. rain[..^3], 20, 0, 0])).Mean;

        // The truth is 5 √20, or 22.
        Assert.InRange(afterTheEve - afterTwoDays, 14, 26);

        KnownInputs KnownWith(double[] amounts)
        {
            DatedValue[] readings =
            [
                .. amounts.Select((amount, day) => new DatedValue(first.Start.AddDays(day - 1), amount)),
            ];
            var gauge = Predictor.Of("rain", PredictorKind.Precipitation, readings);
            return new KnownInputs(inflows.Last.End, inflows, DailyRecord.Empty, [gauge]);
        }
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_faulty_station_beside_good_ones_does_no_harm(string fault)
    {
        var crps = Basin.Known(Basin.Snow(), Basin.Rain(), FaultyStations[fault]()).Hindcasts().Scores().Crps;

        Assert.InRange(crps / WithGoodStations, 0.9, 1.05);
    }

    [Fact]
    public void A_running_total_says_what_its_daily_amounts_do()
    {
        var total = RunningTotal(resets: date => date is { Month: 10, Day: 1 });

        Close.Relative(WithGoodStations, Basin.Known(Basin.Snow(), total).Hindcasts().Scores().Crps, 0.02);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Predictors_of_pure_noise_change_little(int seed)
    {
        var random = new Random(seed);
        PredictorKind[] kinds =
        [
            PredictorKind.Snow,
            PredictorKind.Precipitation,
            PredictorKind.Temperature,
            PredictorKind.Index,
        ];
        var noise = Array.ConvertAll(kinds, kind => Basin.Station(kind, _ => 100 * random.NextDouble()));

        Close.Relative(FlowsAlone, Basin.Known(noise).Hindcasts().Scores().Crps, 0.04);
    }

    [Fact]
    public void Where_predictors_begin_late_their_own_years_are_halved()
    {
        var since2000 = Basin.Station(PredictorKind.Snow, day => day.Date.Year < 2000 ? double.NaN : day.Snow);
        var selected = Basin.Known(since2000).Select(Default);

        Assert.Equal(Month(2010, 1), selected.ValidationStart);
        Assert.Equal("PAR+predictors", selected.Model.Name);
        Assert.All(selected.Scores, score => Assert.Null(score.Skipped));
    }

    [Fact]
    public void So_are_those_of_daily_readings()
    {
        var months = Basin.Known().Inflows;
        DatedValue[] since2004 =
        [
            .. Basin.Days.Where(day => day.Date.Year >= 2004).Select(day => new DatedValue(day.Date, day.Flow)),
        ];
        var selected = new KnownInputs(months.Last.End, months, new DailyRecord(since2004, areRates: true)).Select(
            Default
        );

        Assert.Equal(Month(2012, 1), selected.ValidationStart);
        Assert.Equal("PAR+daily", selected.Model.Name);
    }

    [Fact]
    public void When_the_snow_goes_stale_a_fallback_forecasts_under_its_own_name_with_honest_bands()
    {
        var known = Basin.Known(
            Basin.Station(PredictorKind.Snow, day => day.Date.Year >= 2005 ? double.NaN : day.Snow),
            Basin.Rain()
        );
        var melts = known.Hindcasts().FindAll(past => past.Forecast.Window.Start.Month is >= 3 and <= 5);

        Assert.All(melts, past => Assert.Equal("PAR+precipitation", past.Forecast.Model));
        Assert.InRange(melts.Scores().Coverage80, 0.65, 0.95);
        Assert.Equal([PredictorKind.Snow], known.Before(Month(2019, 4)).Outlook().Indices.StaleKinds);
    }

    [Fact]
    public void Snow_readings_that_stop_every_summer_are_not_stale()
    {
        var known = Basin.Known(
            Basin.Station(PredictorKind.Snow, day => day.Date.Month is >= 7 and <= 10 ? double.NaN : day.Snow)
        );
        var outlook = known.Before(Month(2019, 9)).Outlook();

        Assert.Empty(outlook.Indices.StaleKinds);
        Assert.Equal("PAR+predictors", outlook.Next.Model);
    }

    [Fact]
    public void A_stored_model_gives_the_same_forecast()
    {
        var known = Basin.Known(Basin.Snow(), Basin.Rain()).Before(Month(2019, 5));
        var model = known.Select(Default).Model;

        Assert.Equal(model.ForecastNext(known).Numbers(), Model.FromJson(model.ToJson()).ForecastNext(known).Numbers());
    }

    [Fact]
    public void Analysis_finds_that_snow_helps_in_the_melt_and_not_in_the_autumn()
    {
        var months = Assert.Single(PredictorGain.Of(Basin.Known(Basin.Snow()))).MonthsHelped.ToList();

        Assert.Contains(5, months);
        Assert.Contains(6, months);
        Assert.DoesNotContain(10, months);
    }

    private static Predictor RunningTotal(Func<DateOnly, bool> resets)
    {
        var total = 0.0;
        return Basin.Station(PredictorKind.PrecipitationToDate, day =>
            total = day.Precipitation + (resets(day.Date) ? 0 : total)
        );
    }
}
