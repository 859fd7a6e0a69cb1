using System.Text.Json.Serialization;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Scales;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Equations;

/// <summary>
/// A fitted periodic autoregression: for each season, a coefficient for each of the <see cref="PeriodicRegressors"/>.
/// </summary>
internal sealed record PeriodicEquation(
    double[][] Coefficients,
    double Persistence,
    DailyTail[] Tails,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] PredictorTerms? Predictors = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? RecentPeriods = null
) : Equation
{
    public override OneStepPredictions Predict(StandardisedRecord record) => Predict(record, Regressors(record));

    public OneStepPredictions Predict(StandardisedRecord record, PeriodicRegressors regressors)
    {
        var centres = new double[record.Length + 1];
        for (var t = 0; t < centres.Length; t++)
        {
            centres[t] = Vectors.ShortDot(Coefficients[record.Seasons[t]], regressors[t]);
        }

        return new OneStepPredictions(centres, Gaps.Any(record.Values) ? Widenings(record) : record.Ones);
    }

    public override IEnumerable<KeyValuePair<PredictorKind, double>> Contributions(StandardisedRecord record)
    {
        var regressors = Regressors(record);
        var values = regressors[record.Length][regressors.FirstSignal..].ToArray();
        var weights = Coefficients[record.Seasons[^1]][regressors.FirstSignal..];
        return (Predictors?.Signals ?? [])
            .Index()
            .AggregateBy(
                signal => signal.Item.Kind,
                0.0,
                (sum, signal) => sum + weights[signal.Index] * values[signal.Index]
            );
    }

    public override IPathStepper Continue(StandardisedRecord record, int periods, int paths)
    {
        if (Tails.Length > 0 || Predictors is not null)
        {
            throw new InvalidOperationException("Days and predictors are not simulated: continue with the fallback.");
        }

        var memory = Regressors(record).Memory;
        return new Stepper(Coefficients, record.Seasons[^1], [.. Enumerable.Repeat(memory, paths)]);
    }

    // Across a gap the error grows as an AR(1)'s would.
    private double[] Widenings(StandardisedRecord record)
    {
        var widenings = Vectors.Filled(1, record.Length + 1);
        for (var t = 1; t < widenings.Length; t++)
        {
            if (double.IsNaN(record.Values[t - 1]))
            {
                widenings[t] = double.Hypot(1, Persistence * widenings[t - 1]);
            }
        }

        return widenings;
    }

    private PeriodicRegressors Regressors(StandardisedRecord record) =>
        new(record, Persistence, Tails, Predictors, RecentPeriods);

    private sealed class Stepper(double[][] coefficients, int firstSeason, FlowMemory[] memories) : IPathStepper
    {
        private int _season = firstSeason;

        public void Predict(Span<double> centres)
        {
            for (var path = 0; path < centres.Length; path++)
            {
                centres[path] = memories[path].Predict(coefficients[_season]);
            }
        }

        public void Observe(ReadOnlySpan<double> values)
        {
            for (var path = 0; path < values.Length; path++)
            {
                memories[path] = memories[path].After(values[path], values[path], coefficients.Length);
            }

            _season = (_season + 1) % coefficients.Length;
        }

        public void Dispose() { }
    }
}
