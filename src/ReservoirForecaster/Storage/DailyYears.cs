using System.Buffers.Binary;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Storage;

/// <summary>The form in which <c>daily_years</c> keeps a year of daily readings: a number for every day.</summary>
internal static class DailyYears
{
    public static byte[] Pack(int year, ReadOnlySpan<DatedValue> days)
    {
        var inflows = new double[new DateOnly(year, 12, 31).DayOfYear];
        Array.Fill(inflows, double.NaN);
        foreach (var day in days)
        {
            inflows[day.Date.DayOfYear - 1] = day.Value;
        }

        var bytes = new byte[inflows.Length * sizeof(double)];
        for (var day = 0; day < inflows.Length; day++)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(day * sizeof(double)), inflows[day]);
        }

        return bytes;
    }

    /// <param name="years">In order.</param>
    /// <param name="packed">Those years, one after another.</param>
    /// <param name="later">The days that follow them.</param>
    public static DatedValue[] Unpack(int[] years, ReadOnlySpan<byte> packed, DatedValue[] later)
    {
        var days = new DatedValue[CountReadings(packed) + later.Length];
        var count = 0;
        foreach (var year in years)
        {
            var last = new DateOnly(year, 12, 31).DayNumber;
            for (var day = new DateOnly(year, 1, 1).DayNumber; day <= last; day++)
            {
                var inflow = BinaryPrimitives.ReadDoubleLittleEndian(packed);
                packed = packed[sizeof(double)..];
                if (!double.IsNaN(inflow))
                {
                    days[count] = new DatedValue(DateOnly.FromDayNumber(day), inflow);
                    count++;
                }
            }
        }

        later.CopyTo(days, count);
        return days;
    }

    private static int CountReadings(ReadOnlySpan<byte> packed)
    {
        var count = 0;
        for (var at = 0; at < packed.Length; at += sizeof(double))
        {
            count += double.IsNaN(BinaryPrimitives.ReadDoubleLittleEndian(packed[at..])) ? 0 : 1;
        }

        return count;
    }
}
