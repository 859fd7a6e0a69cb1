namespace ReservoirForecaster.TimeSeries.Tests;

public sealed class ArimaModelTests
{
    private static readonly ArimaModel Ar1 = new(ArimaOrder.Of(1, 0, 0), [0.5]);
    private static readonly ArimaModel Arma11 = new(ArimaOrder.Of(1, 0, 1), [0.5, 0.4]);

    [Fact]
    public void Forecasts_use_observed_values_and_a_first_error_of_zero() =>
        Close.All([double.NaN, 1.5, 1.92, 0.852], Arma11.Predict([3.0, 2.8, 1.8], horizon: 1).Means, 1e-12);

    [Fact]
    public void An_autoregression_generates_the_worked_values() =>
        Close.All([1.835, 2.1435], Ar1.Generate([3.0], [0.335, 1.226]), 1e-12);

    [Fact]
    public void A_mixed_model_generates_the_worked_values() =>
        Close.All([2.167, 2.3903, 3.76715], Arma11.Generate([3.0], [0.667, 1.04, 2.156]), 1e-12);

    [Fact]
    public void After_a_gap_the_prediction_is_two_steps_ahead_and_less_sure()
    {
        var predictions = Ar1.Predict([4, double.NaN, 3], horizon: 1);

        Close.All([double.NaN, 2, 1, 1.5], predictions.Means, 1e-12);
        Close.All([double.NaN, 1, 1.25, 1], predictions.RelativeVariances, 1e-12);
    }

    [Fact]
    public void An_exact_start_has_the_stationary_variance() =>
        Assert.Equal(
            (1 + 2 * 0.5 * 0.4 + 0.16) / (1 - 0.25),
            Arma11.Predict([], 1, EstimationMethod.ExactLikelihood).RelativeVariances[0],
            12
        );

    [Fact]
    public void A_random_walk_stays_put_while_its_variance_grows()
    {
        var predictions = new ArimaModel(ArimaOrder.Of(0, 1, 0), []).Predict([5, 9], horizon: 3);

        Close.All([9, 9, 9], predictions.Means[2..], 1e-12);
        Close.All([1, 2, 3], predictions.RelativeVariances[2..], 1e-12);
    }

    [Theory]
    [InlineData(0.98, false)]
    [InlineData(0.995, true)]
    [InlineData(-1.2, true)]
    public void The_root_of_one_term_is_its_reciprocal(double coefficient, bool isWithin)
    {
        Assert.Equal(isWithin, new ArimaModel(ArimaOrder.Of(1, 0, 0), [coefficient]).HasArRootWithin(1.01));
        Assert.Equal(isWithin, new ArimaModel(ArimaOrder.Of(0, 0, 1), [coefficient]).HasMaRootWithin(1.01));
        Assert.Equal(
            isWithin,
            new ArimaModel(ArimaOrder.Of(0, 1, 0, new SeasonalOrder(1, 0, 0, 12)), [coefficient]).HasArRootWithin(1.01)
        );
    }

    [Fact]
    public void Ar_and_ma_polynomials_have_opposite_signs()
    {
        // 1 − 0.6B − 0.5B² has a root at 0.94; 1 + 0.6B + 0.5B² has both at modulus √2.
        Assert.True(new ArimaModel(ArimaOrder.Of(2, 0, 0), [0.6, 0.5]).HasArRootWithin(1));
        Assert.False(new ArimaModel(ArimaOrder.Of(0, 0, 2), [0.6, 0.5]).HasMaRootWithin(1.41));
    }

    [Theory]
    [InlineData("ar(2)", "AR(2)")]
    [InlineData("ARMA(1, 1)", "ARMA(1,1)")]
    [InlineData("ARMA([12,1],0)", "AR([1,12])")]
    [InlineData("ARIMA(0,0,2)", "MA(2)")]
    [InlineData("SARIMA(1,0,0)(0,1,1)", "ARIMA(1,0,0)(0,1,1)")]
    [InlineData("AR(x)", null)]
    [InlineData("AR([0])", null)]
    [InlineData("ARIMA(1,3,0)", null)]
    public void Orders_are_read_by_name(string text, string? name) =>
        Assert.Equal(name, ArimaOrder.TryParse(text, 12, out var order) ? order.ToString() : null);
}
