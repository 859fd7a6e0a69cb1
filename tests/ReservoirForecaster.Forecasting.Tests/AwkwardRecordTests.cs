using ReservoirForecaster.Forecasting.Scoring;
using static ReservoirForecaster.Forecasting.Tests.Rivers;

namespace ReservoirForecaster.Forecasting.Tests;

/// <summary>Rivers that have broken other forecasting tools, under each preset.</summary>
public sealed class AwkwardRecordTests
{
    public static TheoryData<string> Presets => Rivers.Presets;

    [Theory]
    [MemberData(nameof(Presets))]
    public void A_constant_record_is_forecast_as_its_value_with_no_verdict(string preset)
    {
        var known = Known(Enumerable.Repeat(42.0, 120));
        var selected = known.Select(Rules(preset));

        Assert.All(selected.Model.ForecastNext(known).Numbers(), number => Assert.Equal(42.0, number));
        Assert.Equal("climatology", selected.Model.Name);
        Assert.Null(selected.Residuals.IsWhite);
        Assert.All(selected.Scores, score => Assert.Contains("do not vary", score.Skipped));
    }

    [Theory]
    [MemberData(nameof(Presets))]
    public void One_wet_march_in_a_dry_season_leaves_april_dry(string preset)
    {
        double[] flows = [.. Simulate.River(20, seed: 1).Select((flow, t) => t % 12 < 5 ? 0 : flow), 0, 0, 3.5];
        var selected = Known(flows).Select(Rules(preset));

        Assert.True(selected.Scores[0].Mse < 1e4);
        Assert.InRange(selected.Model.ForecastNext(Known(flows)).Mean, 0, 0.1);
    }

    [Theory]
    [MemberData(nameof(Presets))]
    public void A_flood_on_the_eve_of_a_dry_season_is_not_forecast_to_stop_dead(string preset)
    {
        double[] flows = [.. Simulate.River(20, seed: 1).Select((flow, t) => t % 12 < 5 ? 0 : flow)];
        flows[^1] = 2000;

        Assert.True(Known(flows).ForecastNext(Rules(preset)).Levels.Exceed10 > 0);
    }

    [Theory]
    [MemberData(nameof(Presets))]
    public void A_missing_march_is_a_gap_and_is_not_scored(string preset)
    {
        var flows = Simulate.River(40, seed: 2, skew: 0.1);
        var withMarch = Known([.. flows, 150, 220, 260]);
        var withoutMarch = Known([.. flows, 150, 220, double.NaN]);
        var model = Known(flows).Select(Rules(preset)).Model;

        var next = model.ForecastNext(withMarch);
        var afterGap = model.ForecastNext(withoutMarch);
        var backtest = Known([.. flows, 150, 220, double.NaN, 200])
            .Backtest(Rules(preset))
            .Periods(withMarch.Inflows.Start + 480);

        Assert.Equal(next.Window, afterGap.Window);
        Assert.True(afterGap.Levels.Exceed10 / afterGap.Levels.Exceed90 > next.Levels.Exceed10 / next.Levels.Exceed90);
        Assert.Equal(3, SkillScores.Of(backtest.Value ?? [])?.Count);
    }

    [Theory]
    [MemberData(nameof(Presets))]
    public void One_zero_in_the_second_half_stops_no_candidate(string preset)
    {
        var flows = Simulate.River(20, seed: 3);
        var clean = Known(flows).Select(Rules(preset));
        flows[200] = 0;

        Assert.Equal(
            clean.Scores.Select(score => score.Mse is null),
            Known(flows).Select(Rules(preset)).Scores.Select(score => score.Mse is null)
        );
        Assert.NotNull(clean.Scores[0].Mse);
    }

    [Theory]
    [MemberData(nameof(Presets))]
    public void A_low_flow_in_a_variable_season_gives_no_negative_forecast(string preset)
    {
        var flows = Simulate
            .Arma(360, seed: 4, [0.7])
            .Select((z, t) => t % 12 == 11 ? Math.Max(100 + 14 * z, 0) : Math.Max(2 + 6 * z, 0));

        Assert.Equal(0, Known([.. flows.SkipLast(1), 70]).ForecastNext(Rules(preset)).Numbers().Min());
    }

    [Theory]
    [MemberData(nameof(Presets))]
    public void Negative_flows_lower_the_floor_to_the_least_of_them(string preset)
    {
        double[] flows = [.. Simulate.Arma(360, seed: 5, [0.8]).Select(z => Math.Max(5 * z, -6)), -6];

        Assert.InRange(Known(flows).ForecastNext(Rules(preset)).Levels.Exceed90, -6, -3);
    }

    [Theory]
    [MemberData(nameof(Presets))]
    public void Growth_and_random_walks_get_a_forecast_and_a_reason_for_each_skipped_candidate(string preset)
    {
        var growth = Known(Enumerable.Range(0, 120).Select(t => 10 * Math.Pow(1.03, t)));
        var walk = Known(Simulate.Arma(600, seed: 6, [1]).Select(z => 500 + z));

        Assert.Contains(growth.Select(Rules(preset)).Scores, score =>
            score.Skipped?.Contains("root", StringComparison.Ordinal) == true
        );
        foreach (var known in new[] { growth, walk })
        {
            Assert.All(known.Select(Rules(preset)).Scores, score =>
                Assert.True(score.Mse is null != score.Skipped is null)
            );
            Assert.InRange(known.ForecastNext(Rules(preset)).Mean, 10, 1000);
        }
    }

    [Fact]
    public void On_skewed_flows_the_mean_is_a_mean_and_each_level_is_exceeded_as_often_as_it_says()
    {
        var known = Known(Simulate.River(600, seed: 7, skew: 0.6));

        var past = known.Backtest(Basins.Default).Periods(known.Inflows.Start + 1200).Value ?? [];

        Assert.Equal(1, past.Sum(hindcast => hindcast.Forecast.Mean) / past.Sum(hindcast => hindcast.Observed), 0.05);
        Assert.InRange(
            past.Sum(hindcast => hindcast.Forecast.Levels.Exceed50) / past.Sum(hindcast => hindcast.Forecast.Mean),
            0.75,
            0.92
        );
        Close.All(
            [0.9, 0.7, 0.5, 0.3, 0.1],
            Enumerable
                .Range(0, 5)
                .Select(i =>
                    past.Average(hindcast => hindcast.Observed > hindcast.Forecast.Levels.ToArray()[i] ? 1.0 : 0)
                ),
            0.03
        );
    }

    [Theory]
    [MemberData(nameof(Presets))]
    public void The_unit_changes_nothing_but_the_size_of_the_forecast(string preset)
    {
        var flows = Simulate.River(30, seed: 8);
        var plain = Known(flows).Select(Rules(preset));
        foreach (var factor in new[] { 1e-6, 1e9 })
        {
            var known = Known(flows.Select(flow => flow * factor));
            var scaled = known.Select(Rules(preset));

            Assert.Equal(plain.Model.Name, scaled.Model.Name);
            Close.All(
                plain.Residuals.Final.Select(test => test.PValue ?? -1),
                scaled.Residuals.Final.Select(test => test.PValue ?? -2),
                1e-6
            );
            Close.All(
                plain.Model.ForecastNext(Known(flows)).Numbers(),
                scaled.Model.ForecastNext(known).Numbers().Select(number => number / factor),
                1e-5
            );
        }
    }
}
