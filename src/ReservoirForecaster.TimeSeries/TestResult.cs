namespace ReservoirForecaster.TimeSeries;

/// <summary>The outcome of a statistical test, or the reason why it could not be run.</summary>
public sealed class TestResult
{
    private const int FewestValues = 20;

    private TestResult(string name) => Name = name;

    /// <summary>The test's stable name in snake case, such as <c>ljung_box</c>.</summary>
    public string Name { get; }

    /// <summary>The statistic. Null where the test was not run.</summary>
    public double? Statistic { get; private init; }

    /// <summary>The chance of so extreme a statistic under the null hypothesis. Null where there is none.</summary>
    public double? PValue { get; private init; }

    /// <summary>The degrees of freedom of a t or χ² statistic, or of an F statistic's numerator.</summary>
    public int? DegreesOfFreedom { get; private init; }

    /// <summary>The degrees of freedom of an F statistic's denominator.</summary>
    public int? DenominatorDegreesOfFreedom { get; private init; }

    /// <summary>Why the test was not run. Null where it was.</summary>
    public string? NotRunBecause { get; private init; }

    internal static TestResult Of(
        string name,
        double statistic,
        double? pValue,
        int? freedom = null,
        int? denominatorFreedom = null
    ) =>
        new(name)
        {
            Statistic = statistic,
            PValue = pValue is { } p ? Math.Clamp(p, 0, 1) : null,
            DegreesOfFreedom = freedom,
            DenominatorDegreesOfFreedom = denominatorFreedom,
        };

    /// <summary>Runs a test, unless there is a reason not to.</summary>
    internal static TestResult Unless(string? reason, string name, Func<string, TestResult> run) =>
        reason is null ? run(name) : new(name) { NotRunBecause = reason };

    internal static string? WhyUntestable(ReadOnlySpan<double> series)
    {
        if (Kernels.Gaps.CountPresent(series) < FewestValues)
        {
            return $"fewer than {FewestValues} values";
        }

        if (Kernels.Gaps.HasSpread(series))
        {
            return null;
        }

        return "the values do not vary";
    }
}
