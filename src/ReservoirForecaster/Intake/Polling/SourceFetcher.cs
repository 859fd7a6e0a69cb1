using System.Net;
using Polly;
using Polly.Retry;
using Polly.Timeout;
using ReservoirForecaster.Configuration;

namespace ReservoirForecaster.Intake.Polling;

/// <summary>Fetches every page of a source within its limits, and tries again where that may help.</summary>
internal sealed class SourceFetcher(SourceSettings source, Uri url, Parcel parcel, Origin origin, TimeProvider clock)
{
    // A longer pause ends this poll, and is kept for the next ones.
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LongestPauseKept = TimeSpan.FromDays(1);

    // Three attempts in all: one second and then four apart, or as the server asks.
    private static readonly RetryStrategyOptions Retries = new()
    {
        ShouldHandle = new PredicateBuilder().Handle<FetchException>(failure =>
            failure.MayPass && !(failure.RetryAfter > LongestPause)
        ),
        MaxRetryAttempts = 2,
        DelayGenerator = retry =>
            ValueTask.FromResult<TimeSpan?>(
                (retry.Outcome.Exception as FetchException)?.RetryAfter
                    ?? TimeSpan.FromSeconds(retry.AttemptNumber == 0 ? 1 : 4)
            ),
    };

    /// <summary>Fills the parcel, which stays empty where there is no news.</summary>
    /// <returns>Null where it has several pages, since the first does not speak for the rest.</returns>
    /// <exception cref="FetchException">Any page could not be fetched.</exception>
    public async Task<SourceVersion?> FetchAsync(SourceVersion? known, CancellationToken cancellation)
    {
        using var client = new SourceClient(source, url);
        var attempts = new ResiliencePipelineBuilder().AddRetry(Retries).Build();
        var page = await attempts.ExecuteAsync(token => AttemptAsync(client, url, known, token), cancellation);
        var version = page.Next is null ? page.Version : null;
        for (var count = 1; page.Next is { } next; count++)
        {
            if (count == source.MaxPages)
            {
                throw new FetchException($"it has more than MaxPages ({source.MaxPages}) pages");
            }

            page = await attempts.ExecuteAsync(token => AttemptAsync(client, next, known: null, token), cancellation);
        }

        return version;
    }

    private static Uri? Follow(string? link, Uri from)
    {
        if (link is null)
        {
            return null;
        }

        return Uri.TryCreate(from, link, out var next) && SourceClient.ShareAnOrigin(next, from)
            ? next
            : throw new FetchException("its next page is on another origin");
    }

    // The time-out is around the whole attempt, since a handler's would end with the headers and a body may stall.
    private async ValueTask<Page> AttemptAsync(
        SourceClient client,
        Uri address,
        SourceVersion? known,
        CancellationToken cancellation
    )
    {
        await Task.Delay(origin.PauseLeft, cancellation);
        try
        {
            var timeout = new ResiliencePipelineBuilder().AddTimeout(source.Timeout).Build();
            return await timeout.ExecuteAsync(
                deadline => FetchPageAsync(client, address, known, deadline),
                cancellation
            );
        }
        catch (Exception exception)
            when (exception is HttpRequestException or TimeoutRejectedException or IOException or InvalidDataException)
        {
            var error = (exception as HttpRequestException)?.HttpRequestError ?? HttpRequestError.ResponseEnded;
            var cause =
                exception is TimeoutRejectedException
                    ? $"there was no whole answer within {source.Timeout.TotalSeconds} s"
                    : $"the connection failed ({error})";
            throw new FetchException(cause) { MayPass = true };
        }
    }

    private async ValueTask<Page> FetchPageAsync(
        SourceClient client,
        Uri address,
        SourceVersion? known,
        CancellationToken deadline
    )
    {
        var answer = await client.GetAsync(address, known, deadline);
        using var response = answer.Response;
        if (response.StatusCode is HttpStatusCode.NotModified or HttpStatusCode.NoContent)
        {
            return new Page(Version: null, Next: null);
        }

        if (!response.IsSuccessStatusCode)
        {
            var refusal = Refusal(response);
            if (refusal.RetryAfter is { } pause && pause <= LongestPause)
            {
                origin.Pause(pause);
            }

            throw refusal;
        }

        var body = await parcel.AddPageAsync(
            await response.Content.ReadAsStreamAsync(deadline),
            source.Name,
            source.MaxBytes,
            deadline
        );
        var link = await NextPage.FindAsync(answer.Address, response.Headers, body, CancellationToken.None);
        var version = new SourceVersion(
            response.Headers.ETag?.ToString(),
            response.Content.Headers.LastModified?.ToUniversalTime()
        );
        return new Page(version, Follow(link, answer.Address));
    }

    private FetchException Refusal(HttpResponseMessage response)
    {
        var status = response.StatusCode;
        var asked = response.Headers.RetryAfter;
        var pause = asked?.Delta ?? (asked?.Date - (response.Headers.Date ?? clock.GetUtcNow()));
        return new FetchException($"the server answered {(int)status} ({status})")
        {
            MayPass =
                status
                    is >= HttpStatusCode.InternalServerError
                        or HttpStatusCode.RequestTimeout
                        or HttpStatusCode.TooManyRequests,
            RetryAfter = pause is { Ticks: > 0 and var ticks }
                ? new TimeSpan(Math.Min(ticks, LongestPauseKept.Ticks))
                : null,
        };
    }

    private sealed record Page(SourceVersion? Version, Uri? Next);
}
