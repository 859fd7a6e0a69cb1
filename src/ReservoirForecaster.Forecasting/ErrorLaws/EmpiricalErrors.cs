using System.Runtime.CompilerServices;
using ReservoirForecaster.Forecasting.Equations;
using ReservoirForecaster.Forecasting.Scales;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.ErrorLaws;

/// <summary>
/// Errors as the fit found them: wider in some seasons, at high flow and after large errors, and skewed as each
/// season's were.
/// </summary>
/// <param name="SeasonSpreads">Each season's mean absolute error.</param>
/// <param name="Effects">
/// The change in spread, as a share: a constant, then per unit of the predicted level and of recent errors.
/// </param>
/// <param name="Shapes">For each season, the mean error over spread in each of 25 equally likely slices.</param>
internal sealed record EmpiricalErrors(double[] SeasonSpreads, double[] Effects, double[][] Shapes) : ErrorLaw
{
    private const int Slices = ErrorShapes.Slices;
    private const double Bandwidth = 0.5;
    private const double ShareFromAllSeasons = 0.1;
    private const double MemoryInYears = 0.1;

    // Ridge penalties, in periods' worth of evidence for no effect.
    private const double LevelPenalty = 100;
    private const double MemoryPenalty = 10;

    public static EmpiricalErrors Fit(StandardisedRecord record, EquationFit fit)
    {
        var errors = fit.Errors;
        var centres = fit.Predictions.Centres;
        var seasonSpreads = FitSeasonSpreads(record, errors);
        using var memory = new Rented<double>(errors.Length);
        WriteRecentErrors(record, fit.Predictions, seasonSpreads, memory.Span);
        var effects = FitEffects(record, errors, centres, memory.Span, seasonSpreads);
        var shapes = FitShapes(record, fit, memory.Span, seasonSpreads, effects);
        return new EmpiricalErrors(seasonSpreads, effects, shapes);
    }

    public override Spreads SpreadsOf(StandardisedRecord record, OneStepPredictions predictions)
    {
        var spreads = new double[record.Length + 1];
        WriteRecentErrors(record, predictions, SeasonSpreads, spreads);
        for (var t = 0; t < spreads.Length; t++)
        {
            spreads[t] =
                SeasonSpreads[record.Seasons[t]]
                * predictions.Widenings[t]
                * Factor(Effects, predictions.Centres[t], spreads[t]);
        }

        return new Spreads(size: 1, spreads);
    }

    public override double UsualSpread(int season, double centre) =>
        SeasonSpreads[season] * Factor(Effects, centre, memory: 0);

    /// <summary>
    /// A line through the middles of the slices, with an exponential tail in each outer slice that keeps its mean.
    /// </summary>
    public override double Quantile(int season, double probability)
    {
        var shape = Shapes[season];
        var place = probability * Slices - 0.5;
        if (place < 1)
        {
            return Tail(shape[1], shape[0], probability * Slices);
        }

        if (place > Slices - 2)
        {
            return Tail(shape[^2], shape[^1], (1 - probability) * Slices);
        }

        var below = (int)place;
        return double.Lerp(shape[below], shape[below + 1], place - below);
    }

    public override double MeanFlow(FlowScale scale, int season, double centre, double spread, double ceiling)
    {
        var deviation = scale.Moments.Deviations[season];
        return scale.Transform.MeanInverse(
            scale.Moments.Means[season] + deviation * centre,
            deviation * spread,
            Shapes[season],
            ceiling
        );
    }

    // The distance from the end is in slices, so the next slice's middle is at 1.5.
    private static double Tail(double nextMean, double outerMean, double fromTheEnd)
    {
        var scale = (outerMean - nextMean) / (1 + Math.Log(1.5));
        return nextMean + scale * Math.Log(1.5 / fromTheEnd);
    }

    private static double Level(double centre) => double.ClampNative(centre, -2, 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Factor(double[] effects, double centre, double memory) =>
        double.ClampNative(1 + effects[0] + effects[1] * Level(centre) + effects[2] * memory, 0.3, 3);

    private static double[] FitSeasonSpreads(StandardisedRecord record, double[] errors)
    {
        var sums = new double[record.SeasonCount];
        var counts = new double[record.SeasonCount];
        for (var t = 0; t < errors.Length; t++)
        {
            if (!double.IsNaN(errors[t]))
            {
                sums[record.Seasons[t]] += Math.Abs(errors[t]);
                counts[record.Seasons[t]]++;
            }
        }

        var overall = Math.Max(sums.Sum() / counts.Sum(), 1e-9);
        var smoothedSums = Neighbours.Smooth(sums, Bandwidth);
        var smoothedCounts = Neighbours.Smooth(counts, Bandwidth);
        return [.. smoothedSums.Zip(smoothedCounts, (sum, count) => Pooled(count > 0 ? sum / count : overall))];

        double Pooled(double own) => Math.Sqrt(double.Lerp(own * own, overall * overall, ShareFromAllSeasons));
    }

    // An exponentially weighted mean of how far earlier errors exceeded their usual size.
    private static void WriteRecentErrors(
        StandardisedRecord record,
        OneStepPredictions predictions,
        double[] seasonSpreads,
        Span<double> memory
    )
    {
        var weight = 1 / (1 + MemoryInYears * record.SeasonCount);
        memory[0] = 0;
        for (var t = 0; t < memory.Length - 1; t++)
        {
            var size =
                Math.Abs(record.Values[t] - predictions.Centres[t])
                / (seasonSpreads[record.Seasons[t]] * predictions.Widenings[t]);
            memory[t + 1] = double.Lerp(memory[t], double.IsNaN(size) ? 0 : double.MinNative(size - 1, 3), weight);
        }
    }

    private static double[] FitEffects(
        StandardisedRecord record,
        double[] errors,
        double[] centres,
        ReadOnlySpan<double> memory,
        double[] seasonSpreads
    )
    {
        var equations = new NormalEquations(3);
        for (var t = 0; t < errors.Length; t++)
        {
            if (!double.IsNaN(errors[t]))
            {
                equations.Add(
                    [1, Level(centres[t]), memory[t]],
                    Math.Abs(errors[t]) / seasonSpreads[record.Seasons[t]] - 1,
                    weight: 1
                );
            }
        }

        equations.Penalise([1, LevelPenalty, MemoryPenalty]);
        return equations.Solve().Coefficients;
    }

    private static double[][] FitShapes(
        StandardisedRecord record,
        EquationFit fit,
        ReadOnlySpan<double> memory,
        double[] seasonSpreads,
        double[] effects
    )
    {
        using var scaledSpace = new Rented<double>(memory.Length);
        using var seasonSpace = new Rented<int>(memory.Length);
        var scaled = scaledSpace.Span;
        var seasons = seasonSpace.Span;
        var count = 0;
        for (var t = 0; t < memory.Length; t++)
        {
            if (!double.IsNaN(fit.Errors[t]))
            {
                var spread = seasonSpreads[record.Seasons[t]] * Factor(effects, fit.Predictions.Centres[t], memory[t]);
                scaled[count] = fit.Errors[t] / spread;
                seasons[count] = record.Seasons[t];
                count++;
            }
        }

        var nearness = Neighbours.Weights(record.SeasonCount, Bandwidth);
        var weights = Array.ConvertAll(nearness, weight => weight + ShareFromAllSeasons);

        // Candidates that are only being compared are all fitted on the same years.
        var isPublished = fit.Errors.Length == record.Length;
        Vectors.Scale(scaled[..count], isPublished ? ShortRecord.Allowance(count) : 1);
        return ErrorShapes.Fit(scaled[..count], seasons[..count], weights);
    }
}
