namespace ReservoirForecaster.TimeSeries.Tests;

/// <summary>The methods that R lacks, by worked values and by simulation.</summary>
public sealed class IdentificationTests
{
    private static readonly Dictionary<string, Func<double[], TestResult>> Tests = new()
    {
        ["turning_point"] = x => Randomness.TurningPoint(x),
        ["difference_sign"] = x => Randomness.DifferenceSign(x),
        ["acf_band"] = x => Randomness.AcfBand(x, 36),
        ["kolmogorov_smirnov"] = x => Normality.KolmogorovSmirnov(x),
    };

    [Theory]
    [InlineData("turning_point", 0.05, 0.035, 0.065)]
    [InlineData("difference_sign", 0.05, 0.035, 0.07)]
    [InlineData("acf_band", 0.05, 0.01, 0.05)]
    [InlineData("kolmogorov_smirnov", 0.05, 0.035, 0.065)]
    [InlineData("kolmogorov_smirnov", 0.5, 0.46, 0.54)]
    public void White_noise_fails_about_as_often_as_the_level_says(
        string test,
        double level,
        double least,
        double most
    ) =>
        Assert.InRange(Simulate.Rate(2000, seed => Tests[test](Simulate.Noise(300, seed)).PValue < level), least, most);

    [Fact]
    public void A_sawtooth_has_the_counts_worked_out_by_hand()
    {
        double[] sawtooth = [.. Enumerable.Range(0, 20).Select(t => t % 5.0)];

        // Three peaks and three troughs; 16 rises.
        Close.Relative((6 - 12) / Math.Sqrt(291 / 90.0), Randomness.TurningPoint(sawtooth).Statistic, 1e-12);
        Close.Relative((16 - 9.5) / Math.Sqrt(21 / 12.0), Randomness.DifferenceSign(sawtooth).Statistic, 1e-12);
    }

    [Fact]
    public void Memory_and_skew_are_caught()
    {
        Assert.True(Tests["acf_band"](Simulate.Arma(300, seed: 1, [0.85])).PValue < 0.01);
        Assert.True(
            Tests["kolmogorov_smirnov"](Array.ConvertAll(Simulate.Noise(300, seed: 1), Math.Exp)).PValue < 0.001
        );
    }

    [Fact]
    public void Waves_are_found_one_after_another_across_gaps_and_then_removed()
    {
        var noise = Simulate.Noise(365, seed: 2);
        double[] series =
        [
            .. noise.Select(
                (e, t) =>
                    t % 41 == 7 ? double.NaN : 50 + 30 * Math.Cos(t * Math.PI / 6) + 0.8 * Math.Sin(t * Math.PI / 2) + e
            ),
        ];

        var waves = Spectrum.Periodicities(series, cycle: 12);

        Close.All([12, 30, 0, 4, 0, 0.8], waves.SelectMany(wave => new[] { wave.Period, wave.Cosine, wave.Sine }), 0.2);
        Close.All(
            noise.Select((e, t) => double.IsNaN(series[t]) ? double.NaN : 50 + e),
            Spectrum.RemoveHarmonics(series, waves),
            0.4
        );
    }

    [Fact]
    public void White_noise_rarely_shows_a_wave() =>
        Assert.InRange(
            Simulate.Rate(1000, seed => !Spectrum.Periodicities(Simulate.Noise(240, seed)).IsEmpty),
            0.03,
            0.07
        );

    [Fact]
    public void Spencers_filter_passes_a_cubic_and_spreads_a_spike()
    {
        double[] cubic = [.. Enumerable.Range(0, 30).Select(t => 0.1 * t * t * t - 2 * t * t + t)];

        Close.All(cubic[7..^7], Smoothing.Spencer(cubic)[7..^7], 1e-9);
        Close.All(
            [74, 67, 46, 21, 3, -5, -6, -3],
            Smoothing.Spencer([.. cubic.Select((_, t) => t == 14 ? 320.0 : 0)])[14..22],
            1e-9
        );
    }

    [Fact]
    public void Stl_keeps_its_season_across_gaps()
    {
        double[] series =
        [
            .. Enumerable
                .Range(0, 120)
                .Select(t => t is >= 50 and < 55 ? double.NaN : 10 * Math.Sin(t * Math.PI / 6) + 0.01 * t),
        ];

        var parts = Decomposition.Stl(series, 12);

        Close.All(series.Select((_, t) => 10 * Math.Sin(t * Math.PI / 6)), parts.Seasonal, 0.05);
        Assert.Equal(5, parts.Remainder.Count(double.IsNaN));
    }

    [Fact]
    public void A_markov_chain_matches_the_worked_values()
    {
        var chain = new MarkovChain([
            [0.7, 0.3],
            [0.4, 0.6],
        ]);

        Close.All([0.61, 0.39], chain.ChancesAfter(0, steps: 2), 1e-12);
        Close.All([0.5714, 0.4286], chain.SteadyState(), 5e-5);
        Close.All(
            [0.5, 0.5],
            new MarkovChain([
                [0, 1],
                [1, 0],
            ]).SteadyState(),
            1e-12
        );
    }

    [Fact]
    public void Transitions_are_counted_and_never_across_a_gap() =>
        Close.All([1 / 3.0, 2 / 3.0], MarkovChain.Fit([0, 0, 1, 0, -1, 0, 1], 2).ChancesAfter(0), 1e-12);

    [Fact]
    public void A_seasons_correlation_is_with_the_season_before()
    {
        var seasons = SeasonStatistics.Of([1, 10, 5, 50, 2, 20, 3, 30], period: 2, firstSeason: 1);

        Close.All([27.5, 1, 2.75], [seasons[0].Mean, seasons[0].Lag1Correlation, seasons[1].Mean], 1e-12);
    }

    [Fact]
    public void An_exact_fit_reports_the_invertible_twin_of_its_moving_average() =>
        Assert.All(Enumerable.Range(1, 30), seed =>
            Assert.False(
                Arima
                    .Fit(
                        Simulate.Arma(40, seed, [], [1.2, 0.1]),
                        ArimaOrder.Of(0, 0, 2),
                        EstimationMethod.ExactLikelihood
                    )
                    .Model.HasMaRootWithin(0.9999)
            )
        );
}
