namespace ReservoirForecaster.Reading.Values;

internal static class Runs
{
    /// <summary>Splits values, which are in order of time, into runs that share a key such as their day.</summary>
    public static IEnumerable<ArraySegment<FileValue>> Sharing<TKey>(FileValue[] values, Func<FileValue, TKey> keyOf)
        where TKey : struct, IEquatable<TKey>
    {
        var start = 0;
        TKey runKey = default;
        for (var i = 0; i < values.Length; i++)
        {
            var key = keyOf(values[i]);
            if (i > start && !key.Equals(runKey))
            {
                yield return new ArraySegment<FileValue>(values, start, i - start);
                start = i;
            }

            runKey = key;
        }

        if (start < values.Length)
        {
            yield return new ArraySegment<FileValue>(values, start, values.Length - start);
        }
    }
}
