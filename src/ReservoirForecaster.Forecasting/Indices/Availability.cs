using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Indices;

/// <summary>When a kind of predictor is to be expected, and so when its absence is a fault.</summary>
internal sealed class Availability
{
    // With less than this share of a usual winter's peak on the ground, nobody needs to measure it.
    private const double TraceOfSnow = 0.05;

    private readonly double[] _index;
    private readonly bool[] _isExpected;
    private readonly double[] _sharesOfPeak;

    /// <param name="kind">The kind.</param>
    /// <param name="index">The index of its leading signal.</param>
    /// <param name="stations">That signal at each station.</param>
    /// <param name="perYear">The periods in a year.</param>
    /// <param name="length">What is usual comes from so many periods at the start.</param>
    public Availability(PredictorKind kind, double[] index, double[][] stations, int perYear, int length)
    {
        _index = index;
        var fitted = index.AsSpan(0, length);
        var first = fitted.IndexOfAnyExcept(double.NaN);
        First = first >= 0 ? first : null;

        // The years since it died do not make its absence usual.
        var end = fitted.LastIndexOfAnyExcept(double.NaN) + 1;
        _sharesOfPeak =
            kind == PredictorKind.Snow ? SharesOfPeak(stations, perYear, length) : [.. Enumerable.Repeat(1.0, perYear)];
        _isExpected = new bool[perYear];
        for (var t = Math.Max(first, 0); t < Math.Min(first + perYear, end); t++)
        {
            _isExpected[t % perYear] = IsMostlyPresent(t, end, perYear) && _sharesOfPeak[t % perYear] >= TraceOfSnow;
        }
    }

    /// <summary>The first period that it covers. Null where no station has enough years to have normals.</summary>
    public int? First { get; }

    public bool IsPresent(int t) => !double.IsNaN(_index[t]);

    public bool IsExpected(int t) => t >= First && _isExpected[t % _isExpected.Length];

    /// <summary>Whether it is missing at a time of year when it is usually there, and matters.</summary>
    public bool IsStale(int t) => IsExpected(t) && !IsPresent(t);

    /// <summary>For snow, the usual pack at that time of year over the usual peak. Else 1.</summary>
    public double ShareOfPeak(int t) => _sharesOfPeak[t % _sharesOfPeak.Length];

    // Each station counts alike, whatever its unit.
    private static double[] SharesOfPeak(double[][] stations, int perYear, int length)
    {
        var shares = new double[perYear];
        foreach (var station in stations)
        {
            var usual = new double[perYear];
            var years = new int[perYear];
            for (var t = 0; t < length; t++)
            {
                if (!double.IsNaN(station[t]))
                {
                    years[t % perYear]++;
                    usual[t % perYear] += (Math.Max(station[t], 0) - usual[t % perYear]) / years[t % perYear];
                }
            }

            if (usual.Max() > 0)
            {
                Vectors.AddScaled(shares, 1 / usual.Max(), usual);
            }
        }

        var peak = shares.Max();
        return Array.ConvertAll(shares, share => peak > 0 ? share / peak : 0);
    }

    private bool IsMostlyPresent(int first, int end, int perYear)
    {
        var years = 0;
        var present = 0;
        for (var t = first; t < end; t += perYear)
        {
            years++;
            present += IsPresent(t) ? 1 : 0;
        }

        return 2 * present >= years;
    }
}
