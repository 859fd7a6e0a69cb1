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
    // The middles of 25 slices fall on the five exceedance levels.
    private const int Slices = 25;
    private const double Precision = 1e4;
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
        var memory = RecentErrors(record, fit.Predictions, seasonSpreads);
        var effects = FitEffects(record, errors, centres, memory, seasonSpreads);

        var scaled = new double[errors.Length];
        var seasons = new int[errors.Length];
        var countBySeason = new double[record.SeasonCount];
        var count = 0;
        for (var t = 0; t < errors.Length; t++)
        {
            if (!double.IsNaN(errors[t]))
            {
                countBySeason[record.Seasons[t]]++;
                seasons[count] = record.Seasons[t];
                scaled[count] = errors[t] / (seasonSpreads[record.Seasons[t]] * Factor(effects, centres[t], memory[t]));
                count++;
            }
        }

        Array.Sort(scaled, seasons, 0, count);

        // Fitted errors are too small by about the share of the record that the seasonal means used up.
        var inflation = 1 + 12.0 / count;
        var weights = Array.ConvertAll(Neighbours.Weights(record.SeasonCount, Bandwidth), weight =>
            weight + ShareFromAllSeasons
        );
        var shapes = new double[record.SeasonCount][];
        for (var season = 0; season < shapes.Length; season++)
        {
            double[] weightBySeason = [.. weights[^season..], .. weights[..^season]];
            var total = Vectors.ShortDot(weightBySeason, countBySeason);
            shapes[season] = SliceMeans(scaled.AsSpan(0, count), seasons, weightBySeason, total, inflation);
        }

        return new EmpiricalErrors(seasonSpreads, effects, shapes);
    }

    public override Spreads SpreadsOf(StandardisedRecord record, OneStepPredictions predictions)
    {
        var spreads = RecentErrors(record, predictions, SeasonSpreads);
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
    private static double[] RecentErrors(
        StandardisedRecord record,
        OneStepPredictions predictions,
        double[] seasonSpreads
    )
    {
        var memory = new double[record.Length + 1];
        var weight = 1 / (1 + MemoryInYears * record.SeasonCount);
        for (var t = 0; t < record.Length; t++)
        {
            var size =
                Math.Abs(record.Values[t] - predictions.Centres[t])
                / (seasonSpreads[record.Seasons[t]] * predictions.Widenings[t]);
            memory[t + 1] = double.Lerp(memory[t], double.IsNaN(size) ? 0 : double.MinNative(size - 1, 3), weight);
        }

        return memory;
    }

    private static double[] FitEffects(
        StandardisedRecord record,
        double[] errors,
        double[] centres,
        double[] memory,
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

    private static double[] SliceMeans(
        ReadOnlySpan<double> sorted,
        int[] seasons,
        double[] weightBySeason,
        double total,
        double inflation
    )
    {
        var means = new double[Slices];
        var slice = 0;
        var sliceWeight = total / Slices;
        var room = sliceWeight;
        var sum = 0.0;
        for (var i = 0; i < sorted.Length; i++)
        {
            var weight = weightBySeason[seasons[i]];
            for (; weight > room && slice < Slices - 1; slice++)
            {
                means[slice] = sum + room * sorted[i];
                weight -= room;
                room = sliceWeight;
                sum = 0;
            }

            room -= weight;
            sum += weight * sorted[i];
        }

        means[slice] = sum;
        var toMean = inflation / sliceWeight;
        for (var i = 0; i < Slices; i++)
        {
            // Rounded, since every fit stores these; and kept in order where rounding errors part equal values.
            var rounded = Math.Round(means[i] * toMean * Precision) / Precision;
            means[i] = i > 0 ? Math.Max(rounded, means[i - 1]) : rounded;
        }

        return means;
    }
}
