using System.Buffers;

namespace ReservoirForecaster.TimeSeries.Kernels;

/// <summary>Working space from the shared pool, which goes back when it is disposed of. It starts with any values.</summary>
internal readonly struct Rented<T>(int length) : IDisposable
{
    private readonly T[] _array = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => _array.AsSpan(0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(_array);
}
