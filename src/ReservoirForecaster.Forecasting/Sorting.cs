using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting;

/// <summary>
/// Sorts numbers as <see cref="Array.Sort{T}(T[])"/> does. In the native program that calls a comparer for every pair, which
/// took a twentieth of a daily run.
/// </summary>
internal static class Sorting
{
    private const int LongestRun = 12;

    /// <summary>From the least up, with any NaN first.</summary>
    public static void Ascending(Span<double> values)
    {
        var gaps = 0;
        for (var i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]))
            {
                (values[gaps], values[i]) = (values[i], values[gaps]);
                gaps++;
            }
        }

        var numbers = values[gaps..];
        var half = numbers.Length / 2;
        MergeSort(numbers, half <= 1024 ? stackalloc double[half] : new double[half]);
    }

    /// <summary>Each label moves with its value. Those of equal values come in no set order.</summary>
    public static void Ascending(Span<double> values, Span<int> labels)
    {
        if (values.IsEmpty)
        {
            return;
        }

        Span<int> ends = stackalloc int[Bins.Count];
        DealIntoBins(values, labels, ends);
        var start = 0;
        foreach (var end in ends)
        {
            if (end - start > 1)
            {
                SortBin(values[start..end], labels[start..end]);
            }

            start = end;
        }
    }

    public static double[] Sorted(ReadOnlySpan<double> values)
    {
        double[] copy = [.. values];
        Ascending(copy);
        return copy;
    }

    private static void DealIntoBins(Span<double> values, Span<int> labels, Span<int> ends)
    {
        var binOf = new short[values.Length];
        Bins.Fill(values, binOf, ends);

        // Each bin's count becomes its start, which dealing then moves on to its end.
        var start = 0;
        foreach (ref var place in ends)
        {
            var count = place;
            place = start;
            start += count;
        }

        using var valueSpace = new Rented<double>(values.Length);
        using var labelSpace = new Rented<int>(values.Length);
        var dealtValues = valueSpace.Span;
        var dealtLabels = labelSpace.Span;
        for (var i = 0; i < values.Length; i++)
        {
            var place = ends[binOf[i]]++;
            dealtValues[place] = values[i];
            dealtLabels[place] = labels[i];
        }

        dealtValues.CopyTo(values);
        dealtLabels.CopyTo(labels);
    }

    private static void SortBin(Span<double> values, Span<int> labels)
    {
        if (values.Length > LongestRun)
        {
            values.Sort(labels);
            return;
        }

        for (var next = 1; next < values.Length; next++)
        {
            for (var place = next; place > 0 && values[place - 1].CompareTo(values[place]) > 0; place--)
            {
                (values[place - 1], values[place]) = (values[place], values[place - 1]);
                (labels[place - 1], labels[place]) = (labels[place], labels[place - 1]);
            }
        }
    }

    private static void MergeSort(Span<double> values, Span<double> spare)
    {
        if (values.Length <= LongestRun)
        {
            InsertionSort(values);
            return;
        }

        var half = values.Length / 2;
        MergeSort(values[..half], spare);
        MergeSort(values[half..], spare);
        if (values[half - 1] <= values[half])
        {
            return;
        }

        values[..half].CopyTo(spare);

        // The upper half is in place once the lower is used up.
        var lower = 0;
        var upper = half;
        while (lower < half && upper < values.Length)
        {
            var takesUpper = values[upper] < spare[lower] ? 1 : 0;
            values[lower + upper - half] = double.MinNative(values[upper], spare[lower]);
            upper += takesUpper;
            lower += 1 - takesUpper;
        }

        spare[lower..half].CopyTo(values[(lower + upper - half)..]);
    }

    private static void InsertionSort(Span<double> values)
    {
        for (var next = 1; next < values.Length; next++)
        {
            var value = values[next];
            var place = next;
            for (; place > 0 && values[place - 1] > value; place--)
            {
                values[place] = values[place - 1];
            }

            values[place] = value;
        }
    }
}
