using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.IntegralTransforms;

namespace ReservoirForecaster.TimeSeries.Kernels;

/// <summary>Squared Fourier amplitudes.</summary>
internal static class Periodogram
{
    // At the lengths of inflow records, which are rarely powers of two, n² vector steps beat Math.NET's FFT many times
    // over.
    private const int LongestDirect = 4096;
    private const int Chains = 4;

    /// <summary>|Σ xₜ exp(−2πikt/n)|² for k from 1 to ⌊n/2⌋.</summary>
    public static double[] Of(ReadOnlySpan<double> series) =>
        series.Length <= LongestDirect ? ByGoertzel(series) : ByFft(series);

    public static double[] ByFft(ReadOnlySpan<double> series)
    {
        var transform = new Complex[series.Length];
        for (var t = 0; t < transform.Length; t++)
        {
            transform[t] = series[t];
        }

        Fourier.Forward(transform, FourierOptions.NoScaling);
        return Array.ConvertAll(transform[1..(series.Length / 2 + 1)], z =>
            z.Real * z.Real + z.Imaginary * z.Imaginary
        );
    }

    // Goertzel (1958): sₜ = xₜ + 2 cos ω · sₜ₋₁ − sₜ₋₂. Four vectors of frequencies run side by side to hide each
    // step's latency.
    private static double[] ByGoertzel(ReadOnlySpan<double> series)
    {
        var power = new double[series.Length / 2];
        var lanes = Vector<double>.Count;
        Span<double> block = stackalloc double[Chains * lanes];
        for (var first = 0; first < power.Length; first += block.Length)
        {
            for (var i = 0; i < block.Length; i++)
            {
                block[i] = 2 * Math.Cos(2 * Math.PI * (first + i + 1) / series.Length);
            }

            var a = new Resonators(new Vector<double>(block));
            var b = new Resonators(new Vector<double>(block[lanes..]));
            var c = new Resonators(new Vector<double>(block[(2 * lanes)..]));
            var d = new Resonators(new Vector<double>(block[(3 * lanes)..]));
            foreach (var value in series)
            {
                var x = new Vector<double>(value);
                a.Take(x);
                b.Take(x);
                c.Take(x);
                d.Take(x);
            }

            a.Power.CopyTo(block);
            b.Power.CopyTo(block[lanes..]);
            c.Power.CopyTo(block[(2 * lanes)..]);
            d.Power.CopyTo(block[(3 * lanes)..]);
            block[..Math.Min(block.Length, power.Length - first)].CopyTo(power.AsSpan(first));
        }

        return power;
    }

    /// <summary>Goertzel's recurrence, at one frequency in each lane.</summary>
    private struct Resonators(Vector<double> twiceCosine)
    {
        private Vector<double> _last;
        private Vector<double> _beforeLast;

        public readonly Vector<double> Power
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get =>
                Vector.Max(
                    _last * _last + _beforeLast * _beforeLast - twiceCosine * _last * _beforeLast,
                    Vector<double>.Zero
                );
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(Vector<double> value)
        {
            var next = Vector.MultiplyAddEstimate(twiceCosine, _last, value - _beforeLast);
            _beforeLast = _last;
            _last = next;
        }
    }
}
