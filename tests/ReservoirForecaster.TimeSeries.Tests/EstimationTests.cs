using ReservoirForecaster.TimeSeries.Estimation;

namespace ReservoirForecaster.TimeSeries.Tests;

public sealed class EstimationTests
{
    [Theory]
    [InlineData(EstimationMethod.ConditionalSumOfSquares, false)]
    [InlineData(EstimationMethod.ConditionalSumOfSquares, true)]
    [InlineData(EstimationMethod.ExactLikelihood, false)]
    [InlineData(EstimationMethod.ExactLikelihood, true)]
    public void A_long_simulation_gives_back_its_coefficients(EstimationMethod method, bool withGaps)
    {
        double[] series =
        [
            .. Simulate
                .Arma(8000, seed: 1, [0.7], [0.4])
                .Select((x, t) => withGaps && t % 11 == 5 ? double.NaN : 50 + 3 * x),
        ];

        var fit = Arima.Fit(series, ArimaOrder.Of(1, 0, 1), method);

        Close.All([0.7, 0.4], fit.Model.Coefficients, 0.03);
        Assert.Equal(50, fit.Model.Mean, 0.5);
        Assert.Equal(9, fit.Sigma2, 0.4);
        Assert.Equal(StopReason.Converged, fit.Stop);
    }

    [Fact]
    public void Lags_need_not_be_contiguous()
    {
        var series = Simulate.Arma(8000, seed: 2, [0.4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.3]);

        Close.All(
            [0.4, 0.3],
            Arima.Fit(series, new ArimaOrder([1, 12], 0, []), EstimationMethod.ConditionalSumOfSquares).Model.Ar,
            0.03
        );
    }

    [Fact]
    public void The_analytic_jacobian_matches_finite_differences()
    {
        var problem = new ConditionalResiduals(
            ArimaOrder.Of(2, 0, 1, new SeasonalOrder(1, 0, 1, 4)),
            Simulate.Noise(60, seed: 3)
        );
        double[] parameters = [0.5, -0.2, 0.3, 0.4, -0.3, 0.1];
        var residuals = new double[problem.ResidualCount];
        var jacobian = new double[problem.ResidualCount * parameters.Length];
        problem.Evaluate(parameters, residuals);

        problem.Differentiate(parameters, residuals, jacobian);

        foreach (var (k, column) in jacobian.Chunk(residuals.Length).Index())
        {
            var nudged = new double[residuals.Length];
            problem.Evaluate([.. parameters.Select((value, i) => i == k ? value + 1e-7 : value)], nudged);
            Close.All(nudged.Zip(residuals, (after, before) => (after - before) / 1e-7), column, 1e-5);
        }
    }

    [Fact]
    public void The_estimation_loop_allocates_nothing()
    {
        var problem = new ConditionalResiduals(ArimaOrder.Of(2, 0, 2), Simulate.Arma(300, seed: 4, [0.7]));
        Marquardt.Minimise(problem, new double[4], 1e-10);
        var parameters = new double[4];

        var before = GC.GetAllocatedBytesForCurrentThread();
        Marquardt.Minimise(problem, parameters, 1e-10);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public void A_moving_average_starts_from_its_moment_equation()
    {
        Close.Relative(0.4424, StartingValues.MovingAverageFromCorrelation(0.37), 1e-4);
        Assert.Null(StartingValues.MovingAverageFromCorrelation(0.51));
    }

    [Fact]
    public void Partial_autocorrelations_match_the_worked_values() =>
        Close.All([0.57, -0.3776], Correlation.Pacf([0.57, 0.07]), 5e-5);

    [Fact]
    public void Differences_match_the_worked_values()
    {
        var first = Differencing.Apply([54.6, 325.4, 509.5, 99.4]);

        Close.All([270.8, 184.1, -410.1], first, 1e-9);
        Close.All([-86.7, -594.2], Differencing.Apply(first.AsSpan()), 1e-9);
    }

    [Fact]
    public void Too_short_a_series_is_refused() =>
        Assert.Throws<ArgumentException>(() =>
            Arima.Fit([1, 2, 3, 4, 5], ArimaOrder.Of(2, 0, 0), EstimationMethod.ExactLikelihood)
        );

    [Fact]
    public void A_huge_coefficient_cannot_pass_values_off_as_part_of_a_diffuse_start()
    {
        double[] series = [.. Simulate.Noise(100, seed: 5).Select((value, t) => t == 50 ? double.NaN : value)];
        var likelihood = new FilteredResiduals(ArimaOrder.Of(0, 1, 1), series, EstimationMethod.ExactLikelihood);

        // θ and 1/θ are the same model.
        Close.Relative(
            likelihood.Evaluate([1 / 200.0], new double[100]),
            likelihood.Evaluate([200], new double[100]),
            1e-2
        );
    }
}
