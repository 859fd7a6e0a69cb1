using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReservoirForecaster.Forecasting.Scales;

/// <summary>
/// The cube root of u / mean(u) + 0.01, where u is the flow above the floor; or no transform at all.
/// The floor is zero, or the lowest fitted flow where that is negative.
/// </summary>
internal sealed record FlowTransform(bool IsCubeRoot, double Floor, double MeanAboveFloor)
{
    /// <summary>Keeps a root from being steep at zero, as a share of the mean flow.</summary>
    public const double Offset = 0.01;

    private const double Headroom = 1.5;

    public static FlowTransform Fit(ReadOnlySpan<double> flows, bool isCubeRoot)
    {
        var floor = 0.0;
        var sum = 0.0;
        var count = 0;
        foreach (var flow in flows)
        {
            if (!double.IsNaN(flow))
            {
                if (flow < floor)
                {
                    floor = flow;
                }

                sum += flow;
                count++;
            }
        }

        var mean = sum / count - floor;
        return new FlowTransform(isCubeRoot, floor, mean > 0 ? mean : 1);
    }

    /// <summary>The cap on a forecast, half again the highest flow so far: cubing can extrapolate wildly.</summary>
    public double CeilingOver(double highest) => Floor + Headroom * (highest - Floor);

    public double Apply(double flow) =>
        IsCubeRoot ? Math.Cbrt(Math.Max(flow - Floor, 0) / MeanAboveFloor + Offset) : flow;

    public double[] Apply(ReadOnlySpan<double> flows)
    {
        var transformed = new double[flows.Length];
        for (var t = 0; t < flows.Length; t++)
        {
            transformed[t] = Apply(flows[t]);
        }

        return transformed;
    }

    /// <summary>The flow for a transformed value, never below the floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Invert(double value) =>
        double.MaxNative(IsCubeRoot ? (value * value * value - Offset) * MeanAboveFloor + Floor : value, Floor);

    /// <summary>The flows of the values centre + spread × error, each capped.</summary>
    public double[] Inverses(double centre, double spread, ReadOnlySpan<double> errors, double ceiling)
    {
        var flows = new double[errors.Length];
        var lanes = MemoryMarshal.Cast<double, Vector<double>>(errors);
        var flowLanes = MemoryMarshal.Cast<double, Vector<double>>(flows.AsSpan());
        for (var i = 0; i < lanes.Length; i++)
        {
            flowLanes[i] = InvertUpTo(ceiling, Vector.Create(centre) + spread * lanes[i]);
        }

        for (var i = lanes.Length * Vector<double>.Count; i < flows.Length; i++)
        {
            flows[i] = InvertUpTo(ceiling, centre + spread * errors[i]);
        }

        return flows;
    }

    /// <summary>The mean of the <see cref="Inverses"/>. Inverting the values' own mean would give too little.</summary>
    public double MeanInverse(double centre, double spread, ReadOnlySpan<double> errors, double ceiling)
    {
        var lanes = MemoryMarshal.Cast<double, Vector<double>>(errors);
        var sums = Vector<double>.Zero;
        foreach (var lane in lanes)
        {
            sums += InvertUpTo(ceiling, Vector.Create(centre) + spread * lane);
        }

        var sum = Vector.Sum(sums);
        foreach (var error in errors[(lanes.Length * Vector<double>.Count)..])
        {
            sum += InvertUpTo(ceiling, centre + spread * error);
        }

        return sum / errors.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double InvertUpTo(double ceiling, double value) => double.MinNative(Invert(value), ceiling);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> InvertUpTo(double ceiling, Vector<double> values)
    {
        var floor = Vector.Create(Floor);
        var flows = IsCubeRoot ? (values * values * values - Vector.Create(Offset)) * MeanAboveFloor + floor : values;
        return Vector.MinNative(Vector.MaxNative(flows, floor), Vector.Create(ceiling));
    }
}
