using System.Net.Http.Headers;

namespace ReservoirForecaster.Tests.Harness;

internal static class Http
{
    /// <summary>The setting that lets <see cref="SendReadingsAsync"/> in.</summary>
    public const string KeySetting = "--Forecaster:ApiKey=key";

    public static HttpClient ClientOf(string url) =>
        new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(url) };

    public static Task UntilReadyAsync(this HttpClient http) =>
        Eventually.TrueAsync(
            async () => (await http.GetAsync("/health/ready")).IsSuccessStatusCode,
            "the service is ready"
        );

    public static async Task<HttpResponseMessage> SendReadingsAsync(
        this HttpClient http,
        string id,
        string body,
        string query = ""
    )
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"/api/reservoirs/{id}/observations?{query}");
        request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", "key");
        request.Content = new StringContent(body);
        return await http.SendAsync(request, TestContext.Current.CancellationToken);
    }
}
