using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace ReservoirForecaster.Forecasting.Generation;

/// <summary>
/// Turns a standard normal value into one season's flow: floor + scale × max(z + shift, 0)³. Cubing with the cube
/// roots' own moments would miss those of the flows, so shift and scale are solved to match the flows' mean and
/// deviation.
/// </summary>
internal sealed class SeasonMarginal
{
    private const int HermiteTerms = 12;

    private static readonly double[] Nodes = [.. Enumerable.Range(-400, 801).Select(i => i / 50.0)];
    private static readonly double[] Weights = Array.ConvertAll(Nodes, z => Normal.PDF(0, 1, z) / 50);

    private readonly double _floor;
    private readonly double _shift;
    private readonly double _scale;
    private readonly double[] _hermite;

    public SeasonMarginal(double mean, double deviation, double floor)
    {
        var variation = deviation / (mean - floor);
        if (!(variation > 1e-5 && double.IsFinite(variation)))
        {
            _floor = mean;
            _hermite = new double[HermiteTerms];
            return;
        }

        _floor = floor;
        _shift = Bisection.TryFindRoot(shift => Variation(shift) - variation, -4, 1e6, 1e-9, 200, out var root)
            ? root
            : -4;
        _scale = (mean - floor) / Expect(z => Cube(z, _shift));
        _hermite =
        [
            .. Enumerable
                .Range(1, HermiteTerms)
                .Select(degree => Expect(z => (Flow(z) - mean) * Hermite(degree, z)) / deviation),
        ];
    }

    public double Flow(double z) => _floor + _scale * Cube(z, _shift);

    /// <summary>
    /// The correlation between normal values that gives two seasons' flows the wanted one, by Mehler's expansion.
    /// </summary>
    public static double NormalCorrelation(SeasonMarginal first, SeasonMarginal second, double wanted)
    {
        const double Strongest = 0.995;
        return Bisection.TryFindRoot(rho => Implied(rho) - wanted, -Strongest, Strongest, 1e-9, 200, out var root)
            ? root
            : Math.CopySign(Strongest, wanted);

        double Implied(double rho) =>
            first
                ._hermite.Zip(second._hermite)
                .Select((pair, i) => pair.First * pair.Second * Math.Pow(rho, i + 1))
                .Sum();
    }

    private static double Cube(double z, double shift) => Math.Pow(Math.Max(z + shift, 0), 3);

    private static double Expect(Func<double, double> function) =>
        Nodes.Select((z, i) => Weights[i] * function(z)).Sum();

    private static double Variation(double shift)
    {
        var mean = Expect(z => Cube(z, shift));
        return Math.Sqrt(Expect(z => Math.Pow(Cube(z, shift) / mean - 1, 2)));
    }

    // Orthonormal under the standard normal.
    private static double Hermite(int degree, double z)
    {
        var current = 1.0;
        var previous = 0.0;
        for (var k = 0; k < degree; k++)
        {
            var next = (z * current - Math.Sqrt(k) * previous) / Math.Sqrt(k + 1);
            previous = current;
            current = next;
        }

        return current;
    }
}
