using System.Collections.Immutable;
using MathNet.Numerics;
using ReservoirForecaster.Forecasting.Generation;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.TimeSeries;

namespace ReservoirForecaster.Forecasting.Analysis;

/// <summary>
/// A candidate by each rule. Only an ARIMA order has a fit, which is by exact likelihood on the analysed series.
/// </summary>
internal sealed record CandidateComparison(CandidateScore Validation, ArimaFit? Fit)
{
    public double? Likelihood =>
        Fit is { } fit
            ? LikelihoodScore.Of(Validation.Model, fit.Count, fit.Sigma2, fit.Model.Order.CoefficientCount).Likelihood
            : null;
}

/// <summary>The steps of Box–Jenkins identification, on one series.</summary>
internal sealed class RecordAnalysis
{
    private const int HighestAr = 6;
    private const int HighestMa = 2;

    public RecordAnalysis(AnalysedSeries series, KnownInputs known, SelectionRules rules)
    {
        var values = series.Values;
        var lags = Math.Max(Math.Min(3 * series.Seasons, series.Count / 4), 1);
        Series = series;
        Band = Correlation.Band(values);
        Acf = Correlation.Acf(values, lags);
        Pacf = Correlation.Pacf(Acf.AsSpan());
        Trend = LinearTrend.Fit(values);
        Periodicities = Spectrum.Periodicities(values, series.Seasons);
        Tests =
        [
            .. WhitenessTests(series),
            .. RandomnessTests(values, lags),
            .. ShapeAndLevelTests(values),
            Trend.Test,
        ];
        PredictorGains = PredictorGain.Of(known);
        Selected = Selector.Select(known, rules).Value;
        Candidates =
        [
            .. (Selected?.Scores ?? []).Select(score => new CandidateComparison(score, ExactFit(score.Model, series))),
        ];
    }

    public AnalysedSeries Series { get; }

    public ImmutableArray<double> Acf { get; }

    public ImmutableArray<double> Pacf { get; }

    public double Band { get; }

    public LinearTrend Trend { get; }

    public ImmutableArray<Harmonic> Periodicities { get; }

    public IReadOnlyList<TestResult> Tests { get; }

    public IReadOnlyList<PredictorGain> PredictorGains { get; }

    public SelectedModel? Selected { get; }

    public IReadOnlyList<CandidateComparison> Candidates { get; }

    // The lags up to a year at which the PACF stands out: the first few by the band, and later ones by a band widened
    // for their number.
    private int[] NotableLags =>
        [
            .. Enumerable
                .Range(1, Math.Min(Pacf.Length, Series.Seasons + 1))
                .Where(lag => Math.Abs(Pacf[lag - 1]) > Band * (lag <= 3 ? 1 : 1.5)),
        ];

    /// <summary>
    /// An AR model where the PACF cuts off, an MA model where the ACF does, and a mixed one where neither does at once.
    /// </summary>
    public IEnumerable<ArimaOrder> SuggestedOrders()
    {
        var p = CutOff(Pacf);
        var q = CutOff(Acf);
        ArimaOrder?[] orders =
        [
            q is > 0 and <= HighestMa && q <= p ? ArimaOrder.Of(0, 0, q) : null,
            ArimaOrder.Of(Math.Min(p, HighestAr), 0, 0),
            NotableLags is { Length: > 0 and <= HighestAr } lags ? new ArimaOrder(lags, 0, []) : null,
            p > 1 && q > HighestMa ? ArimaOrder.Of(1, 0, 1) : null,
        ];
        return orders.OfType<ArimaOrder>().Distinct();
    }

    /// <summary>
    /// The slope's p-value with its error widened for the residuals' lag-1 correlation (Santer and others, 2000).
    /// </summary>
    public double TrendPValueAllowingForPersistence()
    {
        var persistence = Math.Clamp(Correlation.Acf(Trend.Residuals.AsSpan(), 1)[0], 0, 0.99);
        var independentShare = (1 - persistence) / (1 + persistence);
        var score = Math.Abs(Trend.Slope / Trend.SlopeError);
        return SpecialFunctions.Erfc(score * Math.Sqrt(independentShare / 2));
    }

    public TestResult Test(string name) => Tests.First(test => test.Name == name);

    private static TestResult[] WhitenessTests(AnalysedSeries series)
    {
        // All but the first take their series to lie about zero.
        var mean = series.Values.Where(double.IsFinite).Average();
        var centred = Array.ConvertAll(series.Values, value => value - mean);
        var tests = ResidualReport.SixTests(centred, series.Seasons, fittedCount: null, coefficients: 0);
        return [WhiteNoise.ZeroMean(series.Values), .. tests[1..]];
    }

    private static TestResult[] RandomnessTests(double[] values, int lags) =>
        [
            Randomness.TurningPoint(values),
            Randomness.DifferenceSign(values),
            Randomness.Runs(values),
            Randomness.Rank(values),
            Randomness.AcfBand(values, lags),
            Randomness.YuleWalkerOrder(values),
        ];

    private static TestResult[] ShapeAndLevelTests(double[] values) =>
        [
            Normality.ShapiroWilk(values),
            Normality.KolmogorovSmirnov(values),
            Stationarity.Adf(values),
            Stationarity.Kpss(values),
        ];

    private static ArimaFit? ExactFit(string candidate, AnalysedSeries series)
    {
        if (!ArimaOrder.TryParse(candidate, series.Seasons, out var order) || series.Count < Arima.RequiredCount(order))
        {
            return null;
        }

        return Arima.Fit(series.Values, order, EstimationMethod.ExactLikelihood);
    }

    private int CutOff(ImmutableArray<double> correlations) =>
        correlations.TakeWhile(correlation => Math.Abs(correlation) > Band).Count();
}
