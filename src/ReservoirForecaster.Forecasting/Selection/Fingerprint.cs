using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using ReservoirForecaster.Forecasting.Equations;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Selection;

/// <summary>Short texts that change whenever a fit would.</summary>
internal static class Fingerprint
{
    // Raise this when a release changes the method, so that every reservoir is refitted.
    private const int MethodVersion = 3;

    private const char StationsMark = '+';

    public static string Of(SelectionRules rules) =>
        $"{MethodVersion}|{rules.Preset.Name}|{string.Join(' ', rules.CandidateNames)}|{rules.RequireWhiteResiduals}";

    public static string Of(KnownInputs known, SelectionRules rules)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes($"{Of(rules)}|{known.Inflows.Start}"));
        hash.AppendData(MemoryMarshal.AsBytes(known.Inflows.Values));
        hash.AppendData(MemoryMarshal.AsBytes<double>(DailyTail.Sources(known)));
        foreach (var station in known.Stations)
        {
            foreach (var signal in Signal.All.Where(signal => signal.Kind == station.Kind))
            {
                hash.AppendData(MemoryMarshal.AsBytes<double>(station.Of(signal)));
            }
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 16) + OfStations(known);
    }

    /// <summary>
    /// Whether a fit with this fingerprint had the predictors that there are now, from the same years on.
    /// </summary>
    public static bool HasSameStations(string fingerprint, KnownInputs known)
    {
        var mark = fingerprint.IndexOf(StationsMark, StringComparison.Ordinal);
        return (mark < 0 ? "" : fingerprint[mark..]) == OfStations(known);
    }

    private static string OfStations(KnownInputs known)
    {
        if (known.Predictors.Count == 0)
        {
            return "";
        }

        var stations = string.Join(
            '\n',
            known.Predictors.Select(predictor => $"{predictor.Kind.Name} {predictor.Id} {predictor.FirstDay?.Year}")
        );
        return StationsMark + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(stations)), 0, 8);
    }
}
