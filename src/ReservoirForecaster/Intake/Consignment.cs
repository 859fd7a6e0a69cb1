using System.Security.Cryptography;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Formats;
using ReservoirForecaster.Reading.Inflows;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Intake;

/// <summary>What one arrival holds, in parts that are read one at a time and stored together. Most have one part.</summary>
/// <param name="PartCount">At least one.</param>
/// <param name="Open">Gives a part by its index.</param>
/// <param name="Sha256">Of the whole.</param>
internal sealed record Consignment(int PartCount, Func<int, Content> Open, string Sha256)
{
    private const int SliceBytes = 2 << 20;

    public static Consignment Of(Content content) => new(PartCount: 1, _ => content, content.Sha256());

    /// <summary>A large file of many reservoirs is cut into slices, and may then be of any size.</summary>
    /// <param name="file">Must be able to seek, if a column names its reservoirs.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">How it is to be read.</param>
    /// <param name="scratch">Holds the slices.</param>
    public static Consignment Of(Stream file, string name, ReadOptions options, Stream scratch)
    {
        if (options is not { IdColumn: not null, Holds: Holds.Inflow } || file.Length < 2 * SliceBytes)
        {
            return Of(Limits.ReadWhole(file, name));
        }

        var slices = FleetSlices.Of(file, options, scratch, SliceBytes);
        file.Position = 0;
        return slices is null
            ? Of(Limits.ReadWhole(file, name))
            : new Consignment(slices.Count, slices.Open, Convert.ToHexStringLower(SHA256.HashData(file)));
    }
}
