using MathNet.Numerics.Interpolation;
using MathNet.Numerics.LinearAlgebra;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.TimeSeries;

/// <summary>
/// Unit-root tests, with the default lags and regressors of R's <c>tseries</c>. P-values come from tables, and stop at
/// their ends.
/// </summary>
public static class Stationarity
{
    // Fuller (1976), table 8.5.2, with constant and trend: a row for each probability, a column for each sample size.
    private static readonly double[] SampleSizes = [25, 50, 100, 250, 500, 100_000];
    private static readonly double[] Probabilities = [0.01, 0.025, 0.05, 0.10, 0.90, 0.95, 0.975, 0.99];
    private static readonly double[][] CriticalValues =
    [
        [-4.38, -4.15, -4.04, -3.99, -3.98, -3.96],
        [-3.95, -3.80, -3.73, -3.69, -3.68, -3.66],
        [-3.60, -3.50, -3.45, -3.43, -3.42, -3.41],
        [-3.24, -3.18, -3.15, -3.13, -3.13, -3.12],
        [-1.14, -1.19, -1.22, -1.23, -1.24, -1.25],
        [-0.80, -0.87, -0.90, -0.92, -0.93, -0.94],
        [-0.50, -0.58, -0.62, -0.64, -0.65, -0.66],
        [-0.15, -0.24, -0.28, -0.31, -0.32, -0.33],
    ];

    /// <summary>
    /// The augmented Dickey–Fuller test, with a constant, a trend and ⌊(N − 1)^⅓⌋ lagged differences. A small p-value
    /// (0.01 at least) speaks for stationarity. Rows of the regression that touch a gap (NaN) are left out.
    /// </summary>
    public static TestResult Adf(ReadOnlySpan<double> series)
    {
        var n = Gaps.CountPresent(series);
        var centre = Gaps.Mean(series);
        var lags = (int)Math.Pow(Math.Max(n - 1, 0), 1.0 / 3);
        var values = series.ToArray();
        var changes = Differencing.Apply(series);
        List<double[]> rows =
        [
            .. Enumerable
                .Range(lags, Math.Max(changes.Length - lags, 0))
                .Select(double[] (t) => [changes[t], values[t] - centre, 1, t, .. changes[(t - lags)..t]])
                .Where(row => !Gaps.Any(row)),
        ];
        var fault = TestResult.WhyUntestable(series)
            ?? (rows.Count < 2 * (lags + 3) ? "too few runs of values between the gaps" : null);
        var statistic = fault is null ? FirstTRatio(Matrix<double>.Build.DenseOfRowArrays(rows)) : 0;
        return TestResult.Unless(
            fault ?? (double.IsFinite(statistic) ? null : "its regression fits exactly"),
            "adf",
            name =>
                TestResult.Of(
                    name,
                    statistic,
                    Lookup(
                        Array.ConvertAll(CriticalValues, row => Lookup(SampleSizes, row, n - 1)),
                        Probabilities,
                        statistic
                    )
                )
        );
    }

    /// <summary>
    /// The test of Kwiatkowski, Phillips, Schmidt and Shin (1992) about a level, with ⌊4 (N/100)^¼⌋ lags. A small
    /// p-value (from 0.01 to 0.1) speaks against stationarity. Gaps (NaN) are closed up.
    /// </summary>
    public static TestResult Kpss(ReadOnlySpan<double> series)
    {
        var centred = Gaps.ZeroFilled(Gaps.Present(series), Gaps.Mean(series));
        return TestResult.Unless(TestResult.WhyUntestable(series), "kpss", name =>
        {
            var n = centred.Length;

            var sums = new double[(int)(4 * Math.Pow(n / 100.0, 0.25)) + 1];
            Correlation.SumLaggedProducts(centred, sums);
            var longRunVariance =
                sums.Select((sum, lag) => lag == 0 ? sum : 2 * sum * (1 - (double)lag / sums.Length)).Sum() / n;
            var statistic = Vectors.RunningSums(centred).Sum(sum => Math.Pow(sum, 2)) / n / n / longRunVariance;
            return TestResult.Of(
                name,
                statistic,
                Lookup([0.347, 0.463, 0.574, 0.739], [0.1, 0.05, 0.025, 0.01], statistic)
            );
        });
    }

    private static double Lookup(double[] keys, double[] values, double key) =>
        LinearSpline.InterpolateSorted(keys, values).Interpolate(Math.Clamp(key, keys[0], keys[^1]));

    // Column 0 is regressed on the others.
    private static double FirstTRatio(Matrix<double> table)
    {
        var target = table.Column(0);
        var design = table.RemoveColumn(0);
        var factors = design.QR();
        var coefficients = factors.Solve(target);
        var error = (target - design * coefficients).L2Norm();
        return error < 1e-9 * target.L2Norm()
            ? double.NaN
            : coefficients[0]
                / (error / Math.Sqrt(design.RowCount - design.ColumnCount) * factors.R.Inverse().Row(0).L2Norm());
    }
}
