using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Reading.Values;

/// <summary>What every step of reading one file needs.</summary>
/// <param name="File">What messages call it.</param>
/// <param name="Options">What the user has said about it.</param>
/// <param name="ThisYear">Places two-digit years.</param>
/// <param name="Warnings">Takes what was left out or assumed.</param>
internal sealed record ReadContext(string File, ReadOptions Options, int ThisYear, List<string> Warnings);
