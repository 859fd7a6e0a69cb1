using ReservoirForecaster.Forecasting.Distributions;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class OrderStatisticsTests
{
    private static readonly Dictionary<string, Func<double, double>> Shapes = new()
    {
        ["normal"] = z => z,
        ["a long tail"] = z => Math.Exp(8 * z),
        ["mostly dry"] = z => Math.Max(0, z - 1),
        ["all equal"] = _ => 7,
        ["too close to tell apart"] = z => z * 1e-320,
        ["some infinite"] = z => z > 1 ? double.PositiveInfinity : z,
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void Every_rank_is_what_a_sort_gives(string shape)
    {
        foreach (var count in (int[])[1, 2, 33, 1000])
        {
            double[] values = [.. Simulate.Noise(count, seed: count).Select(Shapes[shape])];

            var found = OrderStatistics.At(values, [.. Enumerable.Range(0, count)]);

            Assert.Equal(values.Order(), found);
        }
    }
}
