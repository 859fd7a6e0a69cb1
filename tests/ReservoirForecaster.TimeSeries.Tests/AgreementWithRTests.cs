using System.Globalization;

namespace ReservoirForecaster.TimeSeries.Tests;

/// <summary>
/// Against R/fixtures.tsv, whose first line names the versions. Statistics agree to 1e-6; estimates, to what R's
/// optimiser reaches.
/// </summary>
public sealed class AgreementWithRTests
{
    private static readonly Dictionary<(string Series, string What), double[]> R = File.ReadLines(
            Repository.PathOf("tests", "ReservoirForecaster.TimeSeries.Tests", "R", "fixtures.tsv")
        )
        .Skip(1)
        .Select(line => line.Split('\t'))
        .ToDictionary(
            cells => (cells[0], cells[1]),
            cells => Array.ConvertAll(cells[2].Split(' '), cell => double.Parse(cell, CultureInfo.InvariantCulture))
        );

    private static readonly Dictionary<string, Func<double[], IEnumerable<double>>> Ours = new()
    {
        ["acf"] = x => Correlation.Acf(x, 24),
        ["pacf"] = x => Correlation.Pacf(Correlation.Acf(x, 24).AsSpan()),
        ["zero_mean"] = x => Both(WhiteNoise.ZeroMean(x)),
        ["ljung_box"] = x => Both(WhiteNoise.LjungBox(x, 24, 2)),
        ["shapiro_wilk"] = x => Both(Normality.ShapiroWilk(x)),
        ["kolmogorov_smirnov"] = x => Both(Normality.KolmogorovSmirnov(x))[..1],
        ["adf"] = x => Both(Stationarity.Adf(x)),
        ["kpss"] = x => Both(Stationarity.Kpss(x)),
        ["runs"] = x => Both(Randomness.Runs(x)),
        ["rank"] = x => Both(Randomness.Rank(x)),
        ["yule_walker_order"] = x => Both(Randomness.YuleWalkerOrder(x))[..1],
        ["trend"] = x => Parts(LinearTrend.Fit(x)),
        ["deviations"] = x => SeasonStatistics.Of(x, 12).Select(season => season.Deviation),
        ["line"] = x => Spectrum.Line(x),
        ["smoothed"] = x => Spectrum.Smoothed(x, 3),
        ["qq"] = x => Normality.QuantilePairs(x).Select(point => point.Normal),
        ["moving_average_12"] = x => Smoothing.MovingAverage(x, 12),
        ["moving_average_5"] = x => Smoothing.MovingAverage(x, 5),
        ["exponential"] = x => Smoothing.Exponential(x, 0.2),
        ["additive"] = x => Parts(Decomposition.Additive(x, 12)),
        ["multiplicative"] = x => Parts(Decomposition.Multiplicative(x, 12)),
        ["stl_periodic"] = x => Parts(Decomposition.Stl(x, 12)),
        ["stl_11"] = x => Parts(Decomposition.Stl(x, 12, 11)),
    };

    public static TheoryData<string, string> Statistics =>
        [.. R.Keys.Where(key => key.What != "values" && !key.What.Contains(' '))];

    public static TheoryData<string, string> Models =>
        [
            .. R
                .Keys.Where(key => key.What.EndsWith(" measures", StringComparison.Ordinal))
                .Select(key => (key.Series, key.What[..^" measures".Length])),
        ];

    [Theory]
    [MemberData(nameof(Statistics))]
    public void A_statistic_agrees(string series, string what) =>
        Close.All(R[(series, what)], Ours[what](R[(series, "values")]), 1e-6);

    [Theory]
    [MemberData(nameof(Models))]
    public void A_fit_agrees(string series, string model)
    {
        var values = R[(series, "values")];
        var measures = R[(series, $"{model} measures")];
        var forecasts = R[(series, $"{model} forecasts")];
        var method = model.StartsWith("ML", StringComparison.Ordinal)
            ? EstimationMethod.ExactLikelihood
            : EstimationMethod.ConditionalSumOfSquares;
        Assert.True(ArimaOrder.TryParse(model.Split(' ')[1], 12, out var order));

        var fit = Arima.Fit(values, order, method);

        var errors = R[(series, $"{model} errors")];
        var predictions = fit.Model.Predict(values, 14, method);
        Close.All(
            errors.Select(_ => 0.0),
            R[(series, $"{model} coefficients")]
                .Zip(fit.Model.Coefficients.Append(fit.Model.Mean), errors)
                .Select(term => (term.Second - term.First) / term.Third),
            0.01
        );
        Close.All(
            errors.Select(_ => 1.0),
            Arima.StandardErrors(values, fit).Zip(errors, (ours, theirs) => ours / theirs),
            0.01
        );
        Close.Relative(measures[0], fit.Sigma2, 1e-3);
        Assert.Equal(measures[1], fit.LogLikelihood, order.IsDifferenced ? 0.02 : 1e-4);

        // R gives no criteria for a conditional fit, and forecasts it from an exact start.
        if (method == EstimationMethod.ExactLikelihood)
        {
            Close.All(measures[2..], [fit.Aic, fit.Aicc, fit.Bic], order.IsDifferenced ? 0.04 : 2e-4);
            Close.All(
                forecasts,
                [
                    .. predictions.Means[^14..],
                    .. predictions.RelativeVariances[^14..].Select(variance => Math.Sqrt(variance * fit.Sigma2)),
                ],
                0.005 * Math.Sqrt(fit.Sigma2)
            );
        }
    }

    private static double[] Both(TestResult test) => [test.Statistic ?? double.NaN, test.PValue ?? double.NaN];

    private static double[] Parts(Decomposition parts) => [.. parts.Trend, .. parts.Seasonal, .. parts.Remainder];

    private static double[] Parts(LinearTrend line) =>
        [line.Intercept, line.Slope, line.SlopeError, .. Both(line.Test)];
}
