using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;

namespace ReservoirForecaster.TimeSeries;

/// <summary>The terms of an ARIMA(p,d,q)(P,D,Q) model. The ordinary lags need not be contiguous.</summary>
public sealed partial class ArimaOrder : IEquatable<ArimaOrder>
{
    private const int LongestLag = 400;
    private const int MostLags = 36;
    private const string Terms = @"[0-9]{1,3}|\[[0-9]{1,3}(,[0-9]{1,3})*\]";

    private readonly string _name;

    /// <summary>An order with the given autoregressive and moving-average lags, such as 1 and 12.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A factor has over 36 lags, a lag is not from 1 to 400, or there are more than two differences.
    /// </exception>
    public ArimaOrder(
        IEnumerable<int> arLags,
        int differences,
        IEnumerable<int> maLags,
        SeasonalOrder seasonal = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegative(differences);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(differences, 2);
        ArLags = Sorted(arLags);
        MaLags = Sorted(maLags);
        Differences = differences;
        Seasonal = seasonal.IsEmpty ? default : seasonal;
        _name = Name();

        static ImmutableArray<int> Sorted(IEnumerable<int> lags)
        {
            ImmutableArray<int> sorted = [.. lags.Distinct().Order()];
            if (sorted.Length <= MostLags && sorted.All(lag => lag is >= 1 and <= LongestLag))
            {
                return sorted;
            }

            throw new ArgumentOutOfRangeException(
                nameof(lags),
                $"A factor has up to {MostLags} lags, from 1 to {LongestLag}."
            );
        }
    }

    /// <summary>The autoregressive lags, ascending.</summary>
    public ImmutableArray<int> ArLags { get; }

    /// <summary>The number of ordinary differences, d.</summary>
    public int Differences { get; }

    /// <summary>The moving-average lags, ascending.</summary>
    public ImmutableArray<int> MaLags { get; }

    /// <summary>The seasonal part, which is all zeros where there is none.</summary>
    public SeasonalOrder Seasonal { get; }

    /// <summary>The number of AR and MA coefficients, ordinary and seasonal.</summary>
    public int CoefficientCount => ArLags.Length + MaLags.Length + Seasonal.Ar + Seasonal.Ma;

    /// <summary>Whether the model differences the series, ordinarily or seasonally.</summary>
    public bool IsDifferenced => DifferenceSpan > 0;

    internal int ArSpan => ArLags.LastOrDefault() + Seasonal.Ar * Seasonal.Period;

    internal int MaSpan => MaLags.LastOrDefault() + Seasonal.Ma * Seasonal.Period;

    internal int DifferenceSpan => Differences + Seasonal.Differences * Seasonal.Period;

    /// <summary>ARIMA(p,d,q) with every lag up to p and q, and an optional seasonal part.</summary>
    public static ArimaOrder Of(int p, int d, int q, SeasonalOrder seasonal = default) =>
        new(Enumerable.Range(1, p), d, Enumerable.Range(1, q), seasonal);

    /// <summary>
    /// Reads a name as <see cref="ToString"/> writes it: <c>AR(2)</c>, <c>MA(1)</c>, <c>ARMA([1,12],1)</c> or
    /// <c>ARIMA(1,0,0)(0,1,1)</c>. A seasonal part takes the given period.
    /// </summary>
    public static bool TryParse(string text, int period, [NotNullWhen(true)] out ArimaOrder? order)
    {
        ArgumentNullException.ThrowIfNull(text);
        order = null;
        var match = NamePattern().Match(text.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant());
        if (!match.Success)
        {
            return false;
        }

        try
        {
            var seasonal = match.Groups["P"].Success
                ? new SeasonalOrder(Count("P"), Count("D"), Count("Q"), period)
                : default;
            order = new ArimaOrder(Lags("p"), Count("d"), Lags("q"), seasonal);
            return true;
        }
        catch (ArgumentOutOfRangeException)
        {
            return false;
        }

        int Count(string group) => match.Groups[group].Success ? Number(match.Groups[group].Value) : 0;
        IEnumerable<int> Lags(string group) =>
            match.Groups[group].Value is ['[', .. var list, ']']
                ? list.Split(',').Select(Number)
                : Enumerable.Range(1, Count(group));
        static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);
    }

    /// <inheritdoc/>
    public bool Equals(ArimaOrder? other) => other is not null && _name == other._name && Seasonal == other.Seasonal;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ArimaOrder);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(_name, Seasonal);

    /// <summary>The shortest usual name. Chosen lags stand in square brackets.</summary>
    public override string ToString() => _name;

    private string Name()
    {
        var p = Term(ArLags);
        var q = Term(MaLags);
        if (!Seasonal.IsEmpty)
        {
            return $"ARIMA({p},{Differences},{q})({Seasonal.Ar},{Seasonal.Differences},{Seasonal.Ma})";
        }

        if (Differences > 0)
        {
            return $"ARIMA({p},{Differences},{q})";
        }

        if (MaLags.IsEmpty)
        {
            return $"AR({p})";
        }

        if (ArLags.IsEmpty)
        {
            return $"MA({q})";
        }

        return $"ARMA({p},{q})";

        static string Term(ImmutableArray<int> lags) =>
            lags.LastOrDefault() == lags.Length ? $"{lags.Length}" : $"[{string.Join(',', lags)}]";
    }

    [GeneratedRegex(
        $@"^(AR\((?<p>{Terms})\)|MA\((?<q>{Terms})\)|ARMA\((?<p>{Terms}),(?<q>{Terms})\)"
            + $@"|S?ARIMA\((?<p>{Terms}),(?<d>[0-9]),(?<q>{Terms})\)(\((?<P>[0-9]),(?<D>[0-9]),(?<Q>[0-9])\))?)$"
    )]
    private static partial Regex NamePattern();
}
