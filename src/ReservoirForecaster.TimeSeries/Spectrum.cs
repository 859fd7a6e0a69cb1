using System.Collections.Immutable;
using MathNet.Numerics.LinearAlgebra;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries;

/// <summary>
/// Spectra at the frequencies k/n, for k from 1 to ⌊n/2⌋. The mean is removed first, and a gap (NaN) then counts as
/// zero.
/// </summary>
public static class Spectrum
{
    /// <summary>
    /// The line spectrum, or periodogram: |Σ xₜ exp(−2πikt/n)|² / N, on the scale of R's <c>spec.pgram</c>.
    /// </summary>
    public static ImmutableArray<double> Line(ReadOnlySpan<double> series)
    {
        var power = Periodogram.Of(Gaps.ZeroFilled(series, Gaps.Mean(series)));
        Vectors.Scale(power, 1.0 / Gaps.CountPresent(series));
        return [.. power];
    }

    /// <summary>
    /// The power spectrum: the line spectrum under a modified Daniell window (Bloomfield, 1976) of this many
    /// frequencies to each side.
    /// </summary>
    public static ImmutableArray<double> Smoothed(ReadOnlySpan<double> series, int halfWidth)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(halfWidth);
        var line = Line(series);
        var n = series.Length;
        return
        [
            .. line.Select(
                (_, k) =>
                    Enumerable
                        .Range(-halfWidth, 2 * halfWidth + 1)
                        .Sum(j => At(k + 1 + j) / (Math.Abs(j) == halfWidth ? 4 : 2) / halfWidth)
            ),
        ];

        // The spectrum is symmetric and periodic. Frequency zero, which the mean's removal empties, takes its
        // neighbour's value.
        double At(int k) => line[Math.Max(Math.Min(Math.Abs(k) % n, n - Math.Abs(k) % n), 1) - 1];
    }

    /// <summary>
    /// The share of the line spectrum that lies at or below each frequency: near a straight line for white noise.
    /// </summary>
    public static ImmutableArray<double> Cumulative(ReadOnlySpan<double> series)
    {
        var line = Line(series);
        var total = line.Sum();
        return [.. Vectors.RunningSums(line.AsSpan()).Select(sum => sum / total)];
    }

    /// <summary>
    /// The significant waves, strongest first. Each is removed before the next is tested, since it would hide weaker
    /// ones.
    /// </summary>
    /// <param name="series">The series.</param>
    /// <param name="cycle">
    /// A known cycle, such as 12 months. A peak next to one of its harmonics is taken to be that harmonic.
    /// </param>
    /// <param name="significance">The chance of a false alarm in each test.</param>
    /// <param name="most">The most waves to return.</param>
    public static ImmutableArray<Harmonic> Periodicities(
        ReadOnlySpan<double> series,
        int? cycle = null,
        double significance = 0.05,
        int most = 12
    )
    {
        var found = new List<Harmonic>();
        var left = series.ToArray();
        var n = Gaps.CountPresent(series);
        var total = Gaps.SumOfSquares(left);
        while (found.Count < most && TestResult.WhyUntestable(left) is null && Gaps.SumOfSquares(left) > 1e-20 * total)
        {
            var line = Line(left)[..((left.Length - 1) / 2)];
            var frequency = (line.IndexOf(line.Max()) + 1.0) / left.Length;

            // A record that is not whole cycles long puts their harmonics between the Fourier frequencies.
            var nearest = cycle is { } steps ? Math.Round(frequency * steps) / steps : 0;
            var period =
                1
                / (
                    nearest is > 0 and < 0.5 && Math.Abs(nearest - frequency) * left.Length < 0.75 ? nearest : frequency
                );
            var (cosine, sine, rest) = FitWave(left, period);
            var pValue = WhiteNoise.LargestPeakPValue(
                WhiteNoise.PeriodicityStatistic(cosine * cosine + sine * sine, n, Gaps.SumOfSquares(rest) / n),
                n
            );
            if (!(pValue < significance))
            {
                break;
            }

            found.Add(new Harmonic(period, cosine, sine, pValue));
            left = rest;
        }

        return [.. found];
    }

    /// <summary>The series less the given waves.</summary>
    public static ImmutableArray<double> RemoveHarmonics(
        ReadOnlySpan<double> series,
        IEnumerable<Harmonic> harmonics
    ) =>
        [.. harmonics.Aggregate(series.ToArray(), (left, wave) => Subtract(left, wave.Period, wave.Cosine, wave.Sine))];

    // By least squares, which gaps do not bias. Without them, at a Fourier frequency, this is α = (2/N) Σ xₜ cos ωt.
    private static (double Cosine, double Sine, double[] Remainder) FitWave(double[] series, double period)
    {
        var times = Gaps.Times(series);
        var design = Matrix<double>.Build.DenseOfRowArrays(
            times.Select(t => new[] { Math.Cos(2 * Math.PI * t / period), Math.Sin(2 * Math.PI * t / period), 1 })
        );
        var fitted = design.QR().Solve(Vector<double>.Build.DenseOfArray(Gaps.Present(series)));
        return (fitted[0], fitted[1], Subtract(series, period, fitted[0], fitted[1]));
    }

    private static double[] Subtract(double[] series, double period, double cosine, double sine) =>
        [
            .. series.Select(
                (value, t) =>
                    value - cosine * Math.Cos(2 * Math.PI * t / period) - sine * Math.Sin(2 * Math.PI * t / period)
            ),
        ];
}
