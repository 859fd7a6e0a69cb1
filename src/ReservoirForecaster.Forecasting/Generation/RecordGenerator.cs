using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Candidates;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scales;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.TimeSeries;

namespace ReservoirForecaster.Forecasting.Generation;

/// <summary>A candidate's L = −(N/2) ln σ² − parameters (Kashyap and Rao, 1976).</summary>
internal sealed record LikelihoodScore(string Model, double Likelihood)
{
    public static LikelihoodScore Of(string model, int count, double variance, int parameters) =>
        new(model, -count / 2.0 * Math.Log(variance) - parameters);
}

/// <summary>
/// Makes synthetic records from the model with the greatest likelihood, among those of the standardised cube roots.
/// </summary>
internal sealed class RecordGenerator
{
    public const string ThomasFiering = "Thomas-Fiering";

    private const int YearsNeeded = 6;
    private const int WarmUpYears = 20;

    private readonly SeasonMarginal[] _marginals;
    private readonly SeasonalDriver _driver;

    private RecordGenerator(
        InflowSeries series,
        IReadOnlyList<SeasonStatistics> flows,
        FlowTransform transform,
        double[] standardised
    )
    {
        var fits = ClassicPreset
            .Orders.Select(order =>
                Arima.Fit(standardised, order, EstimationMethod.ConditionalSumOfSquares, includeMean: false)
            )
            .Where(fit => ArimaCandidate.Fault(fit) is null)
            .ToList();
        var scores = fits.Select(fit =>
            LikelihoodScore.Of($"{fit.Model.Order}", series.ObservedCount, fit.Sigma2, fit.Model.Order.CoefficientCount)
        );
        Scores =
        [
            .. scores.Append(ThomasFieringScore(series, standardised)).OrderByDescending(score => score.Likelihood),
        ];

        _marginals = [.. flows.Select(season => new SeasonMarginal(season.Mean, season.Deviation, transform.Floor))];
        var whiteNoise = new ArimaModel(ArimaOrder.Of(0, 0, 0), []);
        var memory = fits.Find(fit => $"{fit.Model.Order}" == Model)?.Model ?? whiteNoise;
        _driver = new SeasonalDriver(memory, [.. flows.Select(NormalCorrelation)]);
    }

    /// <summary>The greatest first.</summary>
    public IReadOnlyList<LikelihoodScore> Scores { get; }

    public string Model => Scores[0].Model;

    public static Outcome<RecordGenerator> Fit(InflowSeries series)
    {
        var flows = SeasonStatistics.Of(series.Values, series.Step.PerYear, series.Start.Season);
        if (series.ObservedCount < YearsNeeded * series.Step.PerYear || flows.Any(season => season.Count < 3))
        {
            return Outcome<RecordGenerator>.Fail(
                $"Generation needs {YearsNeeded} years of values, "
                    + $"with 3 or more in every {series.Step.PeriodNoun} of the year. Add more of the record."
            );
        }

        var transform = FlowTransform.Fit(series.Values, isCubeRoot: true);
        var seasons = series.Seasons(extra: 0);
        var roots = transform.Apply(series.Values);
        var moments = SeasonalMoments.Sample(roots, seasons, series.Step.PerYear);
        if (moments.Deviations[0] > 0)
        {
            return new RecordGenerator(series, flows, transform, moments.Standardise(roots, seasons));
        }

        return Outcome<RecordGenerator>.Fail(
            "The flows do not vary from year to year, so there is nothing to generate. Check the column with inspect."
        );
    }

    /// <summary>
    /// Whole years from January. A seed and a trace's number always give the same flows, and more years only add to
    /// them.
    /// </summary>
    public double[] Generate(int years, int seed, int trace)
    {
        var seasons = _marginals.Length;
        var noise = new double[(WarmUpYears + years) * seasons];
        var random = new MersenneTwister(unchecked(seed * 1_000_003 + trace), threadSafe: false);
        foreach (ref var value in noise.AsSpan())
        {
            value = Normal.Sample(random, 0, 1);
        }

        return
        [
            .. _driver.Run(noise).Skip(WarmUpYears * seasons).Select((value, t) => _marginals[t % seasons].Flow(value)),
        ];
    }

    private static LikelihoodScore ThomasFieringScore(InflowSeries series, double[] standardised)
    {
        var squaredErrors = 0.0;
        foreach (var season in SeasonStatistics.Of(standardised, series.Step.PerYear, series.Start.Season))
        {
            var correlation = double.IsNaN(season.Lag1Correlation) ? 0 : season.Lag1Correlation;
            squaredErrors += (season.Count - 1) * Math.Pow(season.Deviation, 2) * (1 - Math.Pow(correlation, 2));
        }

        return LikelihoodScore.Of(
            ThomasFiering,
            series.ObservedCount,
            squaredErrors / series.ObservedCount,
            series.Step.PerYear
        );
    }

    private double NormalCorrelation(SeasonStatistics flows, int season)
    {
        if (double.IsNaN(flows.Lag1Correlation))
        {
            return 0;
        }

        var before = (season + _marginals.Length - 1) % _marginals.Length;
        return SeasonMarginal.NormalCorrelation(_marginals[before], _marginals[season], flows.Lag1Correlation);
    }
}
