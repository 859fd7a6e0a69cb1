using System.Security.Cryptography;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>The bytes of a file, or of each page of a service's answer. Pages are read as one file.</summary>
internal sealed record Content(IReadOnlyList<byte[]> Pages)
{
    /// <summary>For a slice of a file: which of the file's lines each of its own is.</summary>
    public IReadOnlyList<int>? LineNumbers { get; init; }

    public static implicit operator Content(byte[] file) => new([file]);

    public string Sha256()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var page in Pages)
        {
            hash.AppendData(page);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
