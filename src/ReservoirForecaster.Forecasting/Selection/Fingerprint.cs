using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using ReservoirForecaster.Forecasting.Equations;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Selection;

/// <summary>Short texts that change whenever a fit would.</summary>
internal static class Fingerprint
{
    // Raise this when a release changes the method, so that every reservoir is refitted.
    private const int MethodVersion = 1;

    public static string Of(SelectionRules rules) =>
        $"{MethodVersion}|{rules.Preset.Name}|{string.Join(' ', rules.CandidateNames)}|{rules.RequireWhiteResiduals}";

    public static string Of(KnownInputs known, SelectionRules rules)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes($"{Of(rules)}|{known.Inflows.Start}"));
        hash.AppendData(MemoryMarshal.AsBytes(known.Inflows.Values));
        hash.AppendData(MemoryMarshal.AsBytes<double>(DailyTail.Sources(known)));
        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 16);
    }
}
