using System.Buffers.Binary;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Storage;

/// <summary>Reads what <c>string_agg(packed(date, value), '')</c> gives.</summary>
internal static class PackedValues
{
    private const int BytesEach = sizeof(int) + sizeof(double);

    // PostgreSQL counts days from here.
    private static readonly int Epoch = new DateOnly(2000, 1, 1).DayNumber;

    /// <summary>In date order, whatever order the rows came in.</summary>
    public static DatedValue[] Unpack(ReadOnlySpan<byte> packed) => Unpack([], validBefore: null, packed);

    /// <summary>A stored copy as far as it is valid, and then the rows from there on.</summary>
    /// <param name="copy">In date order.</param>
    /// <param name="validBefore">The first day for which the copy does not count. Null where there is no copy.</param>
    /// <param name="later">In any order.</param>
    public static DatedValue[] Unpack(ReadOnlySpan<byte> copy, DateOnly? validBefore, ReadOnlySpan<byte> later)
    {
        while (!copy.IsEmpty && ReadOne(copy[^BytesEach..]).Date >= validBefore)
        {
            copy = copy[..^BytesEach];
        }

        var values = new DatedValue[(copy.Length + later.Length) / BytesEach];
        var ofLater = values.AsSpan(copy.Length / BytesEach);
        Read(copy, values);
        Read(later, ofLater);
        if (!IsInOrder(ofLater))
        {
            ofLater.Sort((left, right) => left.Date.CompareTo(right.Date));
        }

        return values;
    }

    private static void Read(ReadOnlySpan<byte> packed, Span<DatedValue> values)
    {
        for (var i = 0; i < packed.Length / BytesEach; i++)
        {
            values[i] = ReadOne(packed.Slice(i * BytesEach, BytesEach));
        }
    }

    private static DatedValue ReadOne(ReadOnlySpan<byte> bytes) =>
        new(
            DateOnly.FromDayNumber(Epoch + BinaryPrimitives.ReadInt32BigEndian(bytes)),
            BinaryPrimitives.ReadDoubleBigEndian(bytes[sizeof(int)..])
        );

    private static bool IsInOrder(ReadOnlySpan<DatedValue> values)
    {
        for (var i = 1; i < values.Length; i++)
        {
            if (values[i].Date < values[i - 1].Date)
            {
                return false;
            }
        }

        return true;
    }
}
