using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Configuration;

internal static class ListenUrls
{
    /// <summary>
    /// The addresses as given, if all are well formed. Kestrel would take a mistyped host or port to mean every
    /// interface.
    /// </summary>
    public static string Checked(string? urls)
    {
        var each = (urls ?? "").Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (each.Length == 0 || !Array.TrueForAll(each, IsWellFormed))
        {
            throw new InputException(
                $"Cannot listen on '{urls}'. "
                    + "Give an IP address or localhost, with a port, such as http://127.0.0.1:5080."
            );
        }

        return string.Join(';', each);
    }

    private static bool IsWellFormed(string url)
    {
        var withoutWildcard = url.Replace("://*", "://0.0.0.0", StringComparison.Ordinal)
            .Replace("://+", "://0.0.0.0", StringComparison.Ordinal);
        if (!Uri.TryCreate(withoutWildcard, UriKind.Absolute, out var uri))
        {
            return false;
        }

        var isAnAddress = uri.Host == "localhost" || uri.HostNameType is UriHostNameType.IPv4 or UriHostNameType.IPv6;
        return isAnAddress && uri is { Scheme: "http" or "https", AbsolutePath: "/" };
    }
}
