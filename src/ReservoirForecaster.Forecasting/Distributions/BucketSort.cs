namespace ReservoirForecaster.Forecasting.Distributions;

/// <summary>
/// Sorts errors of about unit size. Dealt into buckets they are nearly in order, and an insertion sort finishes the work
/// with few of the mispredicted branches that slow a quicksort.
/// </summary>
internal static class BucketSort
{
    private const int Buckets = 512;
    private const double Reach = 6;
    private const int MostInABucket = 64;

    // They are copied to the stack.
    private const int MostValues = 4096;

    /// <summary>Puts the keys in order, and moves each one's item with it.</summary>
    public static void Sort(Span<double> keys, Span<int> items)
    {
        Span<int> starts = stackalloc int[Buckets + 1];
        if (keys.Length > MostValues || !TryCount(keys, starts))
        {
            keys.Sort(items);
            return;
        }

        Span<double> givenKeys = stackalloc double[keys.Length];
        Span<int> givenItems = stackalloc int[keys.Length];
        keys.CopyTo(givenKeys);
        items.CopyTo(givenItems);
        for (var i = 0; i < givenKeys.Length; i++)
        {
            ref var next = ref starts[BucketOf(givenKeys[i])];
            keys[next] = givenKeys[i];
            items[next] = givenItems[i];
            next++;
        }

        SortByInsertion(keys, items);
    }

    // False where the keys crowd into one bucket, as those of a river that is mostly dry do.
    private static bool TryCount(ReadOnlySpan<double> keys, Span<int> starts)
    {
        foreach (var key in keys)
        {
            if (double.IsNaN(key))
            {
                return false;
            }

            starts[BucketOf(key) + 1]++;
        }

        var fullest = 0;
        for (var bucket = 1; bucket < starts.Length; bucket++)
        {
            fullest = Math.Max(fullest, starts[bucket]);
            starts[bucket] += starts[bucket - 1];
        }

        return fullest <= MostInABucket;
    }

    private static int BucketOf(double key) =>
        double.ConvertToIntegerNative<int>(
            (double.ClampNative(key, -Reach, Reach) + Reach) * ((Buckets - 1) / (2 * Reach))
        );

    private static void SortByInsertion(Span<double> keys, Span<int> items)
    {
        for (var i = 1; i < keys.Length; i++)
        {
            var key = keys[i];
            var item = items[i];
            var place = i;
            for (; place > 0 && keys[place - 1] > key; place--)
            {
                keys[place] = keys[place - 1];
                items[place] = items[place - 1];
            }

            keys[place] = key;
            items[place] = item;
        }
    }
}
