using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Benchmarks;

/// <summary>Our two numerical kernels beside the libraries that could replace them.</summary>
public class KernelBenchmarks
{
    private const int Unknowns = 5;

    private readonly double[] _series = Simulate.Noise(600, seed: 1);
    private readonly double[] _matrix =
    [
        .. Enumerable
            .Range(0, Unknowns * Unknowns)
            .Select(cell => Math.Pow(0.5, Math.Abs(cell / Unknowns - cell % Unknowns))),
    ];

    [Benchmark]
    public double SolveOurs()
    {
        Span<double> matrix = stackalloc double[Unknowns * Unknowns];
        Span<double> solution = stackalloc double[Unknowns];
        _matrix.CopyTo(matrix);
        _series.AsSpan(0, Unknowns).CopyTo(solution);
        return Cholesky.TrySolve(matrix, solution) ? solution[0] : double.NaN;
    }

    [Benchmark]
    public double SolveMathNet() =>
        Matrix<double>
            .Build.Dense(Unknowns, Unknowns, _matrix)
            .Cholesky()
            .Solve(Vector<double>.Build.Dense(_series[..Unknowns]))[0];

    [Benchmark]
    public double DotOurs() => Vectors.Dot(_series.AsSpan(1), _series);

    [Benchmark]
    public double DotTensors() => TensorPrimitives.Dot<double>(_series.AsSpan(1), _series.AsSpan(..^1));
}
