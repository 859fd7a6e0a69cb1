using System.Net;
using System.Net.Http.Headers;
using System.Text;
using Polly;
using Polly.Retry;
using Polly.Timeout;
using ReservoirForecaster.Configuration;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Intake;

/// <summary>What a server last sent, as it would know it again.</summary>
internal sealed record SourceVersion(string? Etag, DateTimeOffset? LastModified);

internal sealed record SourceAnswer(byte[] Content, SourceVersion Version);

/// <summary>
/// Fetches a source within its time and size limits, and tries again where that may help. No message of its holds the
/// URL.
/// </summary>
internal static class SourceFetcher
{
    // Three attempts in all, one second and then four seconds apart.
    private static RetryStrategyOptions Retries { get; } =
        new()
        {
            ShouldHandle = new PredicateBuilder().Handle<Exception>(MayPass),
            MaxRetryAttempts = 2,
            DelayGenerator = retry =>
                ValueTask.FromResult<TimeSpan?>(TimeSpan.FromSeconds(retry.AttemptNumber == 0 ? 1 : 4)),
        };

    /// <summary>Null where the server has nothing newer than the known version.</summary>
    /// <exception cref="OperationFailedException">It could not be fetched.</exception>
    /// <exception cref="InputException">It is too large.</exception>
    public static async Task<SourceAnswer?> FetchAsync(
        SourceSettings source,
        Uri url,
        SourceVersion? known,
        CancellationToken cancellation
    )
    {
        // A redirect would carry the configured headers to whichever host it names.
        using var client = new HttpClient(
            new SocketsHttpHandler
            {
                AutomaticDecompression = DecompressionMethods.All,
                AllowAutoRedirect = source.Headers.Count == 0,
                MaxAutomaticRedirections = 5,
            }
        );
        client.Timeout = Timeout.InfiniteTimeSpan;

        // Around the whole attempt, since a handler's time-out would end with the headers and a body may stall.
        var attempts = new ResiliencePipelineBuilder().AddRetry(Retries).AddTimeout(source.Timeout).Build();
        try
        {
            return await attempts.ExecuteAsync(
                async deadline => await FetchOnceAsync(client, source, url, known, deadline),
                cancellation
            );
        }
        catch (Exception exception) when (IsFailureToFetch(exception))
        {
            throw new OperationFailedException(
                $"Source {source.Name} could not be fetched: {Describe(exception, source)}. "
                    + "Check its URL and the service."
            );
        }
    }

    private static async Task<SourceAnswer?> FetchOnceAsync(
        HttpClient client,
        SourceSettings source,
        Uri url,
        SourceVersion? known,
        CancellationToken deadline
    )
    {
        using var request = Request(source, url, known);
        using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline);
        if (response.StatusCode == HttpStatusCode.NotModified)
        {
            return null;
        }

        var body = await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync(deadline);
        var content = await Limits.ReadAllAsync(body, source.Name, deadline, source.MaxBytes);
        var version = new SourceVersion(
            response.Headers.ETag?.ToString(),
            response.Content.Headers.LastModified?.ToUniversalTime()
        );
        return new SourceAnswer(content, version);
    }

    private static bool IsFailureToFetch(Exception exception) =>
        exception is HttpRequestException or TimeoutRejectedException or IOException or InvalidDataException;

    private static bool MayPass(Exception exception)
    {
        if (exception is HttpRequestException { StatusCode: { } status })
        {
            return status
                is >= HttpStatusCode.InternalServerError
                    or HttpStatusCode.RequestTimeout
                    or HttpStatusCode.TooManyRequests;
        }

        return IsFailureToFetch(exception);
    }

    private static string Describe(Exception failure, SourceSettings source) =>
        failure switch
        {
            TimeoutRejectedException => $"there was no whole answer within {source.Timeout.TotalSeconds} s",
            HttpRequestException { StatusCode: { } status } => $"the server answered {(int)status} ({status})",
            HttpRequestException request => $"the connection failed ({request.HttpRequestError})",
            _ => $"the connection failed ({HttpRequestError.ResponseEnded})",
        };

    private static HttpRequestMessage Request(SourceSettings source, Uri url, SourceVersion? known)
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

        if (url.UserInfo.Length > 0)
        {
            request.Headers.Authorization = new(
                "Basic",
                Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(url.UserInfo)))
            );
        }

        foreach (var (name, value) in source.Headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        return request;
    }
}
