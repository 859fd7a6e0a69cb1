using MathNet.Numerics.Distributions;
using ReservoirForecaster.Forecasting.Distributions;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class BucketSortTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 1)]
    [InlineData(600, 1)]
    [InlineData(600, 3)]
    [InlineData(600, 1e-6)]
    [InlineData(600, 1e300)]
    [InlineData(5000, 1)]
    public void It_agrees_with_the_frameworks_sort_and_each_item_keeps_its_key(int count, double deviation)
    {
        double[] given = [.. Normal.Samples(new Random(count), 0, deviation).Take(count)];
        double[] keys = [.. given];
        int[] places = [.. Enumerable.Range(0, count)];

        BucketSort.Sort(keys, places);

        Assert.Equal(given.Order(), keys);
        Assert.Equal(keys, Array.ConvertAll(places, place => given[place]));
    }

    [Fact]
    public void Keys_that_are_not_finite_are_placed_as_the_framework_places_them()
    {
        double[] keys = [1, double.PositiveInfinity, double.NaN, double.NegativeInfinity];

        BucketSort.Sort(keys, new int[keys.Length]);

        Assert.Equal([double.NaN, double.NegativeInfinity, 1, double.PositiveInfinity], keys);
    }
}
