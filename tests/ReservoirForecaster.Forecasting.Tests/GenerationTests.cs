using ReservoirForecaster.Forecasting.Generation;
using ReservoirForecaster.TimeSeries;
using static ReservoirForecaster.Forecasting.Tests.Rivers;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class GenerationTests
{
    [Theory]
    [InlineData(0.3, 0)]
    [InlineData(0.5, 90)]
    public void Generated_years_keep_each_seasons_moments_even_where_the_river_runs_dry(double skew, double loss)
    {
        double[] flows = [.. Simulate.River(60, seed: 1, skew: skew).Select(flow => Math.Max(flow - loss, 0))];

        var generated = Fit(flows).Generate(years: 7000, seed: 1, trace: 1);

        Assert.True(generated.Min() >= 0);
        Assert.All(SeasonStatistics.Of(flows, 12).Zip(SeasonStatistics.Of(generated, 12)), season =>
        {
            Assert.Equal(season.First.Mean, season.Second.Mean, 0.05 * season.First.Deviation);
            Close.Relative(season.First.Deviation, season.Second.Deviation, 0.15);
        });
    }

    [Fact]
    public void Correlations_that_change_with_the_season_call_for_thomas_fiering_and_are_kept()
    {
        var z = Simulate.Noise(1200, seed: 2);
        for (var t = 1; t < z.Length; t++)
        {
            z[t] = t % 12 < 6 ? z[t] : 0.9 * z[t - 1] + Math.Sqrt(0.19) * z[t];
        }

        var flows = Array.ConvertAll(z, value => 100 * Math.Exp(0.5 * value));
        var generator = Fit(flows);

        Assert.Equal(RecordGenerator.ThomasFiering, generator.Model);
        Close.All(
            SeasonStatistics.Of(flows, 12).Select(s => s.Lag1Correlation),
            SeasonStatistics.Of(generator.Generate(7000, 1, 1), 12).Select(s => s.Lag1Correlation),
            0.04
        );
    }

    [Fact]
    public void The_likelihood_rule_mostly_finds_the_true_order() =>
        Assert.InRange(
            Simulate.Rate(30, seed =>
                Fit([.. Simulate.Arma(1200, seed, [0.3, 0.5]).Select(z => 100 + z)]).Model == "AR(2)"
            ),
            0.5,
            1
        );

    [Fact]
    public void A_mixed_model_keeps_its_long_memory_and_each_seasons_own_correlation()
    {
        // Its lag-1 correlation is (1 + φθ)(φ + θ) / (1 + 2φθ + θ²) = 0.22 / 0.35.
        var model = new ArimaModel(ArimaOrder.Of(1, 0, 1), [0.9, -0.5]);
        double[] wanted = [0.2, 0.5, 0.8, 0.6];
        var noise = Simulate.Noise(200_000, seed: 1);

        var seasons = SeasonStatistics.Of(new SeasonalDriver(model, wanted).Run(noise), 4);
        var unchanged = new SeasonalDriver(model, [0.22 / 0.35]).Run(noise);

        Close.All(wanted, seasons.Select(season => season.Lag1Correlation), 0.02);
        Close.All([1, 1, 1, 1], seasons.Select(season => season.Deviation), 0.02);
        Close.All(
            Enumerable.Range(0, 6).Select(k => 0.22 / 0.35 * Math.Pow(0.9, k)),
            Correlation.Acf(unchanged, 6),
            0.02
        );
    }

    [Fact]
    public void A_seed_repeats_its_traces_and_no_other_seeds()
    {
        var generator = Fit(Simulate.River(20, seed: 4));

        Assert.Equal(generator.Generate(5, seed: 7, trace: 2), generator.Generate(9, seed: 7, trace: 2)[..60]);
        Assert.Equal(
            3,
            new[] { (7, 2), (7, 3), (8, 2) }
                .Select(key => generator.Generate(1, key.Item1, key.Item2)[0])
                .Distinct()
                .Count()
        );
    }

    [Fact]
    public void Streamed_statistics_equal_those_of_the_whole_and_droughts_are_runs_below_the_median()
    {
        var statistics = new GeneratedStatistics(
            Series([.. Enumerable.Repeat(9.0, 12), .. Enumerable.Repeat(1.0, 7), .. Enumerable.Repeat(9.0, 17)])
        );
        var trace = Simulate.River(30, seed: 5);

        statistics.Add(trace);

        var whole = SeasonStatistics.Of(trace, 12)[3];
        var streamed = statistics.Of(3);
        Close.All(
            [whole.Mean, whole.Deviation, whole.Lag1Correlation],
            [streamed.Mean, streamed.Deviation, streamed.Lag1Correlation],
            1e-9
        );
        Assert.Equal(7, statistics.ObservedDrought);
        Assert.Equal(10, statistics.GeneratedDroughts.Count);
    }

    private static RecordGenerator Fit(double[] flows) =>
        RecordGenerator.Fit(Series(flows)).Value ?? throw new InvalidOperationException();
}
