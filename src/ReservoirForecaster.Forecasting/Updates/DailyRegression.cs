using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Updates;

/// <summary>Regresses the mean flow of a run of coming days on what was known on <see cref="SimilarDays"/>.</summary>
internal sealed class DailyRegression(DailyFlows flows, SimilarDays similar)
{
    private const int YearsNeeded = 4;
    private const int IndependentDaysAYear = 10;
    private const double LeastShareOfDays = 0.8;

    // The spread never falls under this share of its mean.
    private const double LeastSpread = 0.3;

    // Ridge penalties. Neighbouring days say much the same, so these are larger than they look.
    private const double FlowPenaltyOverVariance = 15;
    private const double PredictorPenalty = 150;
    private const double SpreadPenalty = 0.5;
    private const double NoPenalty = 1e-6;

    // Where the record says little, the last days persist and fade toward the last months.
    private static readonly double[] Priors = [0.3, 0.2, 0.1, 0.05, 0.05, 0];

    /// <summary>
    /// Equally likely means of the days' flows, the least first. Null where too few years have readings.
    /// </summary>
    /// <param name="lastLead">The last of the days, counted from the last reading.</param>
    /// <param name="days">How many.</param>
    public double[]? Forecast(int lastLead, int days)
    {
        var sample = Sample(lastLead, days);
        var years = (double)sample.Count / SimilarDays.RowsAYear;
        if (years < YearsNeeded)
        {
            return null;
        }

        // A season that was always dry has no errors to learn from, and no spread to give.
        var variance = sample.Select(day => day.Root).PopulationVariance();
        if (variance < 1e-9)
        {
            var isAsEver = Math.Abs(similar.Rows[^1][1] - sample[0].Root) < 1e-6;
            return isAsEver ? [.. Enumerable.Repeat(Math.Round(sample[0].Flow, 9), PathDraws.Paths)] : null;
        }

        var coefficients = FitCentre(sample, variance);
        double[] centres = [.. sample.Select(day => Predict(coefficients, day.Row))];
        double[] errors = [.. sample.Zip(centres, (day, centre) => day.Root - centre)];
        var spreadOf = FitSpread(sample, centres, errors);
        double[] shape = [.. errors.Select((error, i) => error / spreadOf(sample[i].Row, centres[i]))];
        Array.Sort(shape);

        // Fitted errors are too small by about the share of the evidence that the coefficients used up.
        var now = Predict(coefficients, similar.Rows[^1]);
        var spread = spreadOf(similar.Rows[^1], now) * (1 + coefficients.Length / (IndependentDaysAYear * years));
        var recent = flows.Mean(flows.LastDay, days: 3, leastShare: 0.3);
        var least = Math.Min(sample.Min(day => day.Flow), 0);
        var greatest = Math.Max(2 * Math.Max(sample.Max(day => day.Flow), recent), least);
        return
        [
            .. PathDraws.Ascending.Select(probability =>
                Math.Clamp(
                    flows.Invert(now + spread * SortedArrayStatistics.Quantile(shape, probability)),
                    least,
                    greatest
                )
            ),
        ];
    }

    // The last coefficient is the constant.
    private static double Predict(double[] coefficients, double[] row) =>
        Vectors.ShortDot(row, coefficients) + coefficients[^1];

    // The spread grows with the level, and while the river is changing fast.
    private static Func<double[], double, double> FitSpread(List<PastDay> sample, double[] centres, double[] errors)
    {
        var equations = new NormalEquations(3);
        foreach (var (i, day) in sample.Index())
        {
            equations.Add([1, centres[i], Change(day.Row)], Math.Abs(errors[i]), weight: 1);
        }

        equations.Penalise([NoPenalty, SpreadPenalty, SpreadPenalty]);
        var effects = equations.Solve().Coefficients;
        var least = LeastSpread * errors.Average(Math.Abs) + 1e-12;
        return (row, centre) => Math.Max(Vectors.ShortDot(effects, [1, centre, Change(row)]), least);

        static double Change(double[] row) => Math.Abs(row[1] - row[2]);
    }

    private List<PastDay> Sample(int lastLead, int days)
    {
        List<PastDay> sample = new(similar.Rows.Length);
        foreach (var (i, day) in similar.Days.Index())
        {
            var flow =
                day + lastLead <= flows.LastDay ? flows.Mean(day + lastLead, days, LeastShareOfDays) : double.NaN;
            if (!double.IsNaN(flow + similar.Rows[i][0]))
            {
                sample.Add(new PastDay(similar.Rows[i], flow, flows.Root(flow)));
            }
        }

        return sample;
    }

    private double[] FitCentre(List<PastDay> sample, double variance)
    {
        var regressors = new double[SimilarDays.FlowCount + similar.PredictorCount + 1];
        regressors[^1] = 1;
        var equations = new NormalEquations(regressors.Length);
        foreach (var day in sample)
        {
            day.Row.CopyTo(regressors, 0);
            equations.Add(regressors, day.Root, weight: 1);
        }

        double[] penalties =
        [
            .. Enumerable.Repeat(FlowPenaltyOverVariance * variance, SimilarDays.FlowCount),
            .. Enumerable.Repeat(PredictorPenalty, similar.PredictorCount),
            NoPenalty,
        ];
        equations.Penalise(penalties, [.. Priors, .. new double[similar.PredictorCount + 1]]);
        return equations.Solve().Coefficients;
    }

    /// <summary>A similar day, with the mean flow that followed it.</summary>
    private sealed record PastDay(double[] Row, double Flow, double Root);
}
