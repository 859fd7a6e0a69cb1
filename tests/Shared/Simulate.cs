using MathNet.Numerics.Distributions;

namespace ReservoirForecaster.Testing;

/// <summary>Seeded series with known laws, made without the code under test.</summary>
internal static class Simulate
{
    public static double[] Noise(int count, int seed)
    {
        var noise = new double[count];
        Normal.Samples(new Random(seed), noise, 0, 1);
        return noise;
    }

    public static double[] Arma(int count, int seed, double[] ar, double[]? ma = null)
    {
        const int BurnIn = 200;
        var noise = Noise(count + BurnIn, seed);
        var values = new double[count + BurnIn];
        ma ??= [];
        for (var t = Math.Max(ar.Length, ma.Length); t < values.Length; t++)
        {
            values[t] =
                noise[t]
                + ar.Select((phi, j) => phi * values[t - 1 - j]).Sum()
                + ma.Select((theta, j) => theta * noise[t - 1 - j]).Sum();
        }

        return values[BurnIn..];
    }

    /// <summary>Seasonal lognormal flows with AR(1) memory, starting in January.</summary>
    public static double[] River(int years, int seed, int perYear = 12, double skew = 0.3) =>
        [
            .. Arma(years * perYear, seed, [0.7])
                .Select((z, t) => Math.Round((120 + 90 * Math.Sin(2 * Math.PI * t / perYear)) * Math.Exp(skew * z), 3)),
        ];

    /// <summary>The share of seeded trials that come out true.</summary>
    public static double Rate(int trials, Func<int, bool> trial) =>
        (double)Enumerable.Range(1, trials).Count(trial) / trials;
}
