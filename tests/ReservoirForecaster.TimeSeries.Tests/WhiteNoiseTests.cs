using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries.Tests;

public sealed class WhiteNoiseTests
{
    private static readonly Dictionary<string, Func<double[], TestResult>> Tests = new()
    {
        ["zero_mean"] = e => WhiteNoise.ZeroMean(e),
        ["periodicity"] = e => WhiteNoise.Periodicity(e),
        ["cumulative_periodogram"] = e => WhiteNoise.CumulativePeriodogram(e),
        ["whittle"] = e => WhiteNoise.Whittle(e),
        ["portmanteau"] = e => WhiteNoise.Portmanteau(e),
        ["ljung_box"] = e => WhiteNoise.LjungBox(e, 24),
    };

    public static TheoryData<string> Names => [.. Tests.Keys];

    // The portmanteau's factor N − n₁ makes it cautious.
    [Theory]
    [InlineData("zero_mean", 0.035, 0.065)]
    [InlineData("periodicity", 0.035, 0.065)]
    [InlineData("cumulative_periodogram", 0.025, 0.065)]
    [InlineData("whittle", 0.035, 0.08)]
    [InlineData("portmanteau", 0.005, 0.05)]
    [InlineData("ljung_box", 0.035, 0.08)]
    public void At_five_percent_about_that_much_white_noise_fails(string test, double least, double most) =>
        Assert.InRange(Simulate.Rate(2000, seed => Tests[test](Simulate.Noise(300, seed)).PValue < 0.05), least, most);

    [Theory]
    [MemberData(nameof(Names))]
    public void Gaps_do_not_raise_false_alarms(string test) =>
        Assert.InRange(
            Simulate.Rate(1000, seed =>
                Tests[test]([.. Simulate.Noise(300, seed).Select((e, t) => t * 7919 % 101 < 6 ? double.NaN : e)]).PValue
                < 0.05
            ),
            0.001,
            0.08
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_test_catches_a_shifted_cycle(string test) =>
        Assert.InRange(
            Tests[test]([.. Simulate.Noise(300, seed: 1).Select((e, t) => e + 0.4 + Math.Sin(t * Math.PI / 6))]).PValue
                ?? 1,
            0,
            0.001
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void Flat_or_short_residuals_say_why_they_are_not_tested(string test)
    {
        Assert.Equal("the values do not vary", Tests[test](new double[100]).NotRunBecause);
        Assert.Equal("fewer than 20 values", Tests[test](Simulate.Noise(10, seed: 1)).NotRunBecause);
    }

    [Fact]
    public void A_held_out_mean_allows_for_the_error_of_the_fitted_one()
    {
        Assert.InRange(
            Simulate.Rate(2000, seed => WhiteNoise.ZeroMean(HeldOut(seed), fittedCount: 150).PValue < 0.05),
            0.035,
            0.065
        );
        Assert.InRange(Simulate.Rate(2000, seed => WhiteNoise.ZeroMean(HeldOut(seed)).PValue < 0.05), 0.13, 0.2);

        static double[] HeldOut(int seed)
        {
            var values = Simulate.Noise(300, seed);
            var fittedMean = values[..150].Average();
            return [.. values[150..].Select(value => value - fittedMean)];
        }
    }

    [Fact]
    public void Periodicity_matches_the_worked_value()
    {
        Assert.Equal(25_155, WhiteNoise.PeriodicityStatistic(29.28 * 29.28 + 172.93 * 172.93, 348, 105.78), 1.0);
        Assert.Equal(0.05, Tails.F(3.02, 2, 346), 0.001);
    }

    [Fact]
    public void Bartletts_limits_are_kolmogorovs()
    {
        Assert.Equal(0.05, Tails.Kolmogorov(1.358), 0.0005);
        Assert.Equal(0.01, Tails.Kolmogorov(1.628), 0.0005);
    }

    [Fact]
    public void Ljung_box_loses_a_degree_of_freedom_for_each_coefficient()
    {
        Assert.Equal(
            9,
            WhiteNoise.LjungBox(Simulate.Noise(100, seed: 1), lags: 12, fittedCoefficients: 3).DegreesOfFreedom
        );
        Assert.Equal(0.057, Tails.ChiSquared(16.5, 9), 0.0005);
    }

    [Theory]
    [InlineData(21)]
    [InlineData(600)]
    [InlineData(4095)]
    public void The_direct_periodogram_agrees_with_the_fft(int length)
    {
        var series = Simulate.Arma(length, seed: 1, [0.8]);
        var expected = Periodogram.ByFft(series);

        Close.All(expected, Periodogram.Of(series), 1e-9 * expected.Max());
    }
}
