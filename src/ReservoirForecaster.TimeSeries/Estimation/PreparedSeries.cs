using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries.Estimation;

/// <summary>
/// A series made ready for the optimiser: centred, of unit size, and differenced unless it has gaps.
/// A difference across a gap would lose values, so there the filter does the differencing.
/// </summary>
internal sealed class PreparedSeries
{
    public PreparedSeries(ReadOnlySpan<double> series, ArimaOrder order, bool includeMean)
    {
        var differenced = series;
        for (var i = 0; i < order.Differences + order.Seasonal.Differences; i++)
        {
            differenced = Differencing.Apply(differenced, i < order.Differences ? 1 : order.Seasonal.Period).AsSpan();
        }

        HasGaps = Gaps.Any(series);
        Centre = includeMean ? Gaps.Mean(series) : 0;
        Stationary = Gaps.ZeroFilled(differenced, Centre);
        var size = Math.Sqrt(Vectors.Dot(Stationary, Stationary) / Stationary.Length);
        Scale = size > 0 ? size : 1;
        Values = HasGaps ? series.ToArray() : Stationary;
        for (var t = 0; t < Values.Length && HasGaps; t++)
        {
            Values[t] -= Centre;
        }

        Vectors.Scale(Values, 1 / Scale);

        Order = HasGaps || !order.IsDifferenced ? order : WithoutDifferences(order);
        Count = (HasGaps ? Gaps.CountPresent(series) : series.Length) - order.DifferenceSpan;
    }

    /// <summary>The order that applies to <see cref="Values"/>.</summary>
    public ArimaOrder Order { get; }

    public double[] Values { get; }

    /// <summary>The differenced series with zeros in its gaps: good enough for starting values.</summary>
    public double[] Stationary { get; }

    public bool HasGaps { get; }

    public double Centre { get; }

    public double Scale { get; }

    public int Count { get; }

    /// <summary>
    /// The concentrated Gaussian log-likelihood on the original scale, from a mean square on this one.
    /// </summary>
    public double LogLikelihood(double meanSquare) =>
        -0.5 * Count * (Math.Log(2 * Math.PI * meanSquare * Scale * Scale) + 1);

    public ILeastSquaresProblem Problem(EstimationMethod method) =>
        method == EstimationMethod.ConditionalSumOfSquares && !HasGaps
            ? new ConditionalResiduals(Order, Values)
            : new FilteredResiduals(Order, Values, method);

    private static ArimaOrder WithoutDifferences(ArimaOrder order) =>
        new(
            order.ArLags,
            0,
            order.MaLags,
            order.Seasonal.IsEmpty
                ? default
                : new SeasonalOrder(order.Seasonal.Ar, 0, order.Seasonal.Ma, order.Seasonal.Period)
        );
}
