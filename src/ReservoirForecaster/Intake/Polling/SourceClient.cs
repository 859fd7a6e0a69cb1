using System.Net;
using System.Net.Http.Headers;
using System.Text;
using ReservoirForecaster.Configuration;

namespace ReservoirForecaster.Intake.Polling;

/// <summary>What a server last sent, as it would know it again.</summary>
internal sealed record SourceVersion(string? Etag, DateTimeOffset? LastModified);

/// <summary>Sends a source's requests and follows their redirects. Its headers and password go to its own origin alone.</summary>
internal sealed class SourceClient(SourceSettings source, Uri home) : IDisposable
{
    private const int MostRedirects = 5;

    private readonly HttpClient _client = new(
        new SocketsHttpHandler { AutomaticDecompression = DecompressionMethods.All, AllowAutoRedirect = false }
    )
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    public static bool ShareAnOrigin(Uri one, Uri other) =>
        Uri.Compare(
            one,
            other,
            UriComponents.SchemeAndServer,
            UriFormat.SafeUnescaped,
            StringComparison.OrdinalIgnoreCase
        ) == 0;

    /// <summary>Returns once the headers are in, with the address that answered.</summary>
    /// <exception cref="FetchException">Its redirects cannot be followed.</exception>
    public async Task<(HttpResponseMessage Response, Uri Address)> GetAsync(
        Uri url,
        SourceVersion? known,
        CancellationToken deadline
    )
    {
        for (var redirects = 0; redirects <= MostRedirects; redirects++)
        {
            using var request = Request(url, known);
            var response = await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline);
            if (
                (int)response.StatusCode is not (301 or 302 or 303 or 307 or 308)
                || response.Headers.Location is not { } location
            )
            {
                return (response, url);
            }

            response.Dispose();
            if (
                !Uri.TryCreate(url, location, out var target)
                || (target.Scheme != "https" && target.Scheme != url.Scheme)
            )
            {
                throw new FetchException("it redirects to an address that is not https");
            }

            url = target;
        }

        throw new FetchException($"it redirects more than {MostRedirects} times");
    }

    public void Dispose() => _client.Dispose();

    private HttpRequestMessage Request(Uri url, SourceVersion? known)
    {
        var request = new HttpRequestMessage(HttpMethod.Get, url)
        {
            Headers = { IfModifiedSince = known?.LastModified },
        };
        request.Headers.UserAgent.ParseAdd("reservoir-forecaster");
        if (EntityTagHeaderValue.TryParse(known?.Etag, out var etag))
        {
            request.Headers.IfNoneMatch.Add(etag);
        }

        if (ShareAnOrigin(url, home))
        {
            AddSecrets(request.Headers);
        }

        return request;
    }

    private void AddSecrets(HttpRequestHeaders headers)
    {
        if (home.UserInfo.Length > 0)
        {
            var login = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(home.UserInfo));
            headers.Authorization = new AuthenticationHeaderValue("Basic", Convert.ToBase64String(login));
        }

        foreach (var (name, value) in source.Headers)
        {
            headers.TryAddWithoutValidation(name, value);
        }
    }
}
