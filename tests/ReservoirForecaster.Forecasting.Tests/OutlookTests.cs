using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Stages;
using ReservoirForecaster.Forecasting.Units;
using static ReservoirForecaster.Forecasting.Tests.Rivers;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class OutlookTests
{
    private static readonly FlowUnit Mcm = FlowUnit.Parse("MCM");

    [Theory]
    [InlineData("classic", "AR(1)")]
    [InlineData("default", "AR(1)")]
    [InlineData("default", "PAR")]
    public void Leads_and_volumes_match_the_theory_of_an_ar1(string preset, string candidate)
    {
        // After a value of 3, with φ = 0.7 and unit noise: means 3φᵏ, and variances Σ φ²ʲ.
        var known = Known([.. Simulate.Arma(5_999, seed: 1, [0.7]).Select(z => 1000 + z), 1003]);

        var outlook = Outlook.Issued(known.Select(Rules(preset, candidate)).Model, known, new OutlookRules(Mcm));

        Close.All(
            [1002.1, 1001.47, 1001.03, 1000.04],
            [outlook.Periods[0].Mean, outlook.Periods[1].Mean, outlook.Periods[2].Mean, outlook.Periods[11].Mean],
            0.4
        );
        Close.All(
            [1, 1.22, 1.4],
            [Deviation(outlook.Periods[0]), Deviation(outlook.Periods[1]), Deviation(outlook.Periods[11])],
            0.17
        );

        // The three errors enter the sum with weights 1 + φ + φ², 1 + φ and 1. Added levels would give 3.54, and
        // independent periods 2.05.
        Assert.Equal(2.95, Deviation(outlook.Volumes()[0].Forecast), 0.3);
        Assert.True(outlook.Periods[0].Chances?.Wet > 0.85);
        Assert.Equal(1 / 3.0, outlook.Periods[11].Chances?.Dry ?? 0, 0.08);

        static double Deviation(Forecast ahead) => (ahead.Levels.Exceed10 - ahead.Levels.Exceed90) / (2 * 1.2816);
    }

    [Theory]
    [InlineData(0, 10, "1980-03-31", "1980-09-30")]
    [InlineData(0, 1, "1980-03-31", "1980-12-31")]
    [InlineData(14, 6, "1980-08-20", "1980-05-31")]
    [InlineData(15, 6, "1980-08-31", "1981-05-31")]
    public void Windows_end_three_months_on_and_with_the_water_year(
        int dekadsIntoTheYear,
        int waterYearStart,
        string threeMonths,
        string waterYear
    )
    {
        var known = Known(Enumerable.Repeat(100.0, 360 + dekadsIntoTheYear), Step.Dekad);

        var volumes = Outlook
            .Issued(
                known.Select(Rules("default")).Model,
                known,
                new OutlookRules(FlowUnit.Parse("m3/s"), waterYearStart)
            )
            .Volumes();

        Assert.Equal([threeMonths, waterYear], volumes.Select(window => $"{window.Forecast.Window.End:O}"));
        Assert.All(volumes, window =>
            Close.All(
                Enumerable.Repeat(
                    8.64 * (window.Forecast.Window.End.DayNumber - window.Forecast.Window.Start.DayNumber + 1),
                    3
                ),
                [window.Forecast.Mean, window.Forecast.Levels.Exceed90, window.Forecast.Normal ?? 0],
                1e-6
            )
        );
    }

    [Fact]
    public void A_climatologys_volume_is_wider_than_independent_periods_and_narrower_than_added_levels()
    {
        var known = Known(Simulate.River(4, seed: 2));
        var outlook = Outlook.Issued(Climatology.Fit(known.Inflows), known, new OutlookRules(Mcm));

        double[] widths = [.. outlook.Periods.Take(3).Select(Width)];

        Assert.InRange(
            Width(outlook.Volumes()[0].Forecast),
            1.2 * Math.Sqrt(widths.Sum(width => width * width)),
            0.97 * widths.Sum()
        );

        static double Width(Forecast ahead) => ahead.Levels.Exceed10 - ahead.Levels.Exceed90;
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1.221)]
    [InlineData(6, 1.391)]
    public void A_backtest_at_a_lead_has_the_error_of_theory_and_a_band_that_holds(int lead, double rootOfSummedWeights)
    {
        var known = Known(Simulate.Arma(1_200, seed: 2, [0.7]).Select(z => 1000 + z));

        var hindcasts = known.Backtest(Rules("classic", "AR(1)")).Periods(known.Inflows.Start + 600, lead).Value ?? [];

        Assert.Equal(600, hindcasts.Count);
        Assert.All(hindcasts, hindcast =>
            Assert.Equal(hindcast.Forecast.Window.Start.AddMonths(1 - lead), hindcast.IssueDate)
        );
        Close.Relative(rootOfSummedWeights, hindcasts.Scores().Rmse, 0.1);
        Assert.InRange(hindcasts.Scores().Coverage80, 0.73, 0.87);
    }

    [Theory]
    [InlineData(7)]
    [InlineData(12)]
    public void The_band_of_a_short_record_holds_in_the_years_that_follow(int years)
    {
        var hindcasts = Enumerable
            .Range(1, 60)
            .SelectMany(seed =>
            {
                var known = Known(Simulate.River(years + 10, seed));
                return known.Backtest(Rules("default")).Periods(known.Inflows.Start + 12 * years).Value ?? [];
            });

        Assert.InRange(hindcasts.Scores().Coverage80, 0.775, 0.83);
    }
}
