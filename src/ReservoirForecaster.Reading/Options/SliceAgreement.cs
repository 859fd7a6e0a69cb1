using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Options;

/// <summary>What the slices of one file have worked out so far. They must all be read alike, as the whole would be.</summary>
internal sealed class SliceAgreement
{
    private readonly Dictionary<string, object?> _choices = [];

    /// <param name="option">The option that would settle the matter.</param>
    /// <param name="choice">What this slice has found.</param>
    /// <exception cref="SliceInDoubtException">An earlier slice found otherwise.</exception>
    public void Require(string option, object? choice)
    {
        _choices.TryAdd(option, choice);
        if (!Equals(_choices[option], choice))
        {
            throw new SliceInDoubtException($"its parts differ in what {option} should be");
        }
    }
}
