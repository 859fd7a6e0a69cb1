using ReservoirForecaster.TimeSeries;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Selection;

/// <summary>The residuals that a test was run on.</summary>
internal enum TestedSample
{
    Validation,
    Final,
}

/// <summary>
/// The six residual tests on the validation half and on the final fit, and the verdict that three of them give.
/// </summary>
/// <param name="Validation">The tests on the validation half.</param>
/// <param name="Final">The tests on the final fit.</param>
/// <param name="IsWhite">Null where a deciding test could not be run.</param>
/// <param name="FailedTests">The deciding tests that failed.</param>
/// <param name="UntestedBecause">Why there is no verdict.</param>
internal sealed record ResidualReport(
    IReadOnlyList<TestResult> Validation,
    IReadOnlyList<TestResult> Final,
    bool? IsWhite,
    IReadOnlyList<string> FailedTests,
    string? UntestedBecause
)
{
    /// <summary>5 % shared among the three deciding tests.</summary>
    public const double Threshold = 0.05 / 3;

    /// <summary>
    /// A pattern matters once it explains this share of the squared error, which is 5 % of the error itself.
    /// </summary>
    public const double ShareThatMatters = 0.1;

    /// <summary>
    /// The share of the squared error that earlier errors and a lasting bias would explain. Null where untested.
    /// </summary>
    public double? PatternShare { get; init; }

    public static ResidualReport Untested(string reason) => new([], [], null, [], reason);

    public static ResidualReport Of(double[] validation, int fittedCount, double[] final, int coefficients, int seasons)
    {
        var onValidation = SixTests(validation, seasons, fittedCount, coefficients: 0);
        var onFinal = SixTests(final, seasons, fittedCount: null, coefficients);
        TestResult[] deciding =
        [
            .. onFinal.Where(test => Decides(test.Name, TestedSample.Final)),
            .. onValidation.Where(test => Decides(test.Name, TestedSample.Validation)),
        ];
        string[] failed = [.. deciding.Where(test => test.PValue < Threshold).Select(test => test.Name)];
        if (Array.Find(deciding, test => test.PValue is null) is { } notRun)
        {
            var reason = $"{notRun.Name} could not be run on the residuals: {notRun.NotRunBecause}";
            return new ResidualReport(onValidation, onFinal, IsWhite: null, failed, reason);
        }

        return new ResidualReport(onValidation, onFinal, IsWhite: failed.Length == 0, failed, UntestedBecause: null)
        {
            PatternShare = ShareExplained(validation, final, seasons),
        };
    }

    /// <summary>The final fit's mean is zero by construction, so that test is taken from the validation half.</summary>
    public static bool Decides(string test, TestedSample sample) =>
        sample == TestedSample.Final ? test is "cumulative_periodogram" or "whittle" : test == "zero_mean";

    public static TestResult[] SixTests(ReadOnlySpan<double> residuals, int seasons, int? fittedCount, int coefficients)
    {
        // Periods before the first residual are not gaps in the series of residuals.
        residuals = residuals.Trim(double.NaN);
        var lags = Math.Min(2 * seasons, (residuals.Length - residuals.Count(double.NaN)) / 5);
        return [.. WhiteNoise.All(residuals, lags, coefficients, fittedCount)];
    }

    public IEnumerable<(TestedSample Sample, TestResult Test)> AllTests() =>
        [
            .. Validation.Select(test => (TestedSample.Validation, test)),
            .. Final.Select(test => (TestedSample.Final, test)),
        ];

    // An autoregression on a year of errors, and the validation half's mean. Each term is less what chance would give
    // it.
    private static double ShareExplained(double[] validation, double[] final, int seasons)
    {
        var count = Gaps.CountPresent(final);
        var leftByMemory = 1.0;
        foreach (var partial in Correlation.Pacf(Correlation.Acf(final, Math.Min(seasons, count / 4)).AsSpan()))
        {
            leftByMemory *= double.IsFinite(partial) ? 1 - partial * partial + 1.0 / count : 1;
        }

        var later = Gaps.Present(validation);
        var meanSquare = Vectors.Dot(later, later) / later.Length;
        var ofBias = Math.Pow(Gaps.Mean(later), 2) / meanSquare - 2.0 / later.Length;
        return Math.Clamp(1 - Math.Min(leftByMemory, 1) * (1 - (ofBias > 0 ? ofBias : 0)), 0, 1);
    }
}
