namespace ReservoirForecaster.Forecasting.Distributions;

/// <summary>
/// Finds the values of a few ranks without sorting them all, which takes longer than simulating them. The values are counted
/// into <see cref="Bins"/>, and only a bin that holds a wanted rank is sorted.
/// </summary>
internal static class OrderStatistics
{
    /// <param name="values">A few thousand at most.</param>
    /// <param name="ranks">From 0 for the least, in rising order.</param>
    public static double[] At(ReadOnlySpan<double> values, ReadOnlySpan<int> ranks)
    {
        Span<short> binOf = stackalloc short[values.Length];
        Span<int> counts = stackalloc int[Bins.Count];
        Bins.Fill(values, binOf, counts);

        Span<double> members = stackalloc double[values.Length];
        var found = new double[ranks.Length];
        var bin = 0;
        var below = 0;
        var sortedBin = -1;
        for (var i = 0; i < ranks.Length; i++)
        {
            while (below + counts[bin] <= ranks[i])
            {
                below += counts[bin];
                bin++;
            }

            // In a dry season most paths are alike, and one bin holds several of the ranks.
            var sorted = members[..counts[bin]];
            if (bin != sortedBin)
            {
                Gather(values, binOf, (short)bin, sorted);
                Sorting.Ascending(sorted);
                sortedBin = bin;
            }

            found[i] = sorted[ranks[i] - below];
        }

        return found;
    }

    private static void Gather(ReadOnlySpan<double> values, ReadOnlySpan<short> binOf, short bin, Span<double> members)
    {
        var at = -1;
        foreach (ref var member in members)
        {
            at += 1 + binOf[(at + 1)..].IndexOf(bin);
            member = values[at];
        }
    }
}
