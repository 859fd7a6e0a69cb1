using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Configuration;

/// <summary>A URL to poll. The URL and the headers may hold secrets, so everything else calls it by its name.</summary>
internal sealed partial class SourceSettings
{
    private const int UsualMegabytes = 64;

    private readonly string _url;

    /// <summary>One that is asked about each reservoir in turn. Check its <see cref="Origin"/> before use.</summary>
    public SourceSettings(string name, string url, string cron, TimeSpan timeout)
    {
        _url = url;
        Name = name;
        ReservoirId = "";
        Cron = cron;
        Timeout = timeout;
        MaxBytes = UsualMegabytes << 20;
        MaxPages = 1;
        Headers = [];
    }

    public SourceSettings(SettingsReader reader)
    {
        _url = reader.Text("Url") ?? "";
        ReservoirId = reader.Text("Reservoir") ?? "";
        Name = reader.Text("Name") ?? (char.IsAsciiDigit(reader.Key[0]) ? ReservoirId : reader.Key);
        Cron = reader.Cron("Cron") ?? "0 17 * * * ?";
        Timeout = TimeSpan.FromSeconds(reader.Count("TimeoutSeconds", 3600) ?? 60);
        MaxBytes = (reader.Count("MaxMegabytes", Limits.FileMegabytes) ?? UsualMegabytes) << 20;
        MaxPages = reader.Count("MaxPages", 1000) ?? 100;
        Headers = reader.Pairs("Headers");
        foreach (var option in ReadOption.All)
        {
            var key = CultureInfo
                .InvariantCulture.TextInfo.ToTitleCase(option.Name)
                .Replace("-", "", StringComparison.Ordinal);
            Options = reader.Parsed(key, text => option.Apply(Options, text), option.Expected) ?? Options;
        }

        if (Options.Fault() is { } clash)
        {
            reader.Fault("Holds", $"does not go with the source's other options. {clash}");
        }

        if (Origin.Length == 0)
        {
            reader.Fault("Url", "must be an http or https URL.");
        }

        if (Reservoirs.ReservoirId.Fault(ReservoirId) is { } fault)
        {
            reader.Fault("Reservoir", fault);
        }
        else if (Reservoirs.ReservoirId.Fault(Name) is not null)
        {
            reader.Fault("Name", "must be letters, digits, dots, dashes and underscores.");
        }
    }

    public string Name { get; }

    public string ReservoirId { get; private init; }

    /// <summary>The URL's scheme, host and port. Empty where it is no http or https URL.</summary>
    public string Origin =>
        Uri.TryCreate(Expand(DateOnly.MaxValue), UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            ? uri.GetComponents(UriComponents.SchemeAndServer, UriFormat.SafeUnescaped)
            : "";

    public string Cron { get; }

    public TimeSpan Timeout { get; }

    public int MaxBytes { get; }

    public int MaxPages { get; }

    public IReadOnlyList<(string Name, string Value)> Headers { get; }

    public ReadOptions Options { get; private init; } = new();

    // It is added to the URL's own, and holds no secret.
    private string Query { get; init; } = "";

    /// <summary>The same server, with a query about one reservoir.</summary>
    public SourceSettings Asking(string reservoirId, string query, ReadOptions options) =>
        new(Name, _url, Cron, Timeout)
        {
            ReservoirId = reservoirId,
            Query = $"{(_url.Contains('?', StringComparison.Ordinal) ? '&' : '?')}{query}",
            Options = options,
        };

    /// <summary>The URL with <c>{today}</c> and <c>{today-N}</c> filled in.</summary>
    public Uri UrlOn(DateOnly today) => new(Expand(today));

    /// <summary>
    /// Changes with the request and with how its answer is read, either of which voids a stored version.
    /// </summary>
    public string DigestOn(DateOnly today)
    {
        var request = $"{Name}|{Expand(today)}|{ReservoirId}|{Options}|{string.Join(',', Options.HoldsList)}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(request)));
    }

    /// <summary>A server may echo its request in what it sends, and a refusal may quote that.</summary>
    public string Redact(string message)
    {
        var pieces = Headers
            .Select(header => header.Value)
            .Append(_url)
            .Append(Uri.UnescapeDataString(_url))
            .SelectMany(text => text.Split(['/', '?', '&', '=', ':', '@', ' '], StringSplitOptions.RemoveEmptyEntries))
            .Where(piece => piece.Length >= 6 && piece != Name && piece != ReservoirId)
            .OrderByDescending(piece => piece.Length);

        foreach (var piece in pieces)
        {
            message = message.Replace(piece, "***", StringComparison.OrdinalIgnoreCase);
        }

        // A quotation may be cut short in the middle of one.
        return CutQuotation().Replace(message, "…");
    }

    private string Expand(DateOnly today) =>
        DatePlaceholder()
            .Replace(_url + Query, match =>
            {
                var offset = match.Groups[1];
                var days = offset.Success ? int.Parse(offset.ValueSpan, CultureInfo.InvariantCulture) : 0;
                return $"{today.AddDays(days):O}";
            });

    [GeneratedRegex(@"\{today(-[0-9]{1,5})?\}")]
    private static partial Regex DatePlaceholder();

    [GeneratedRegex(@"[^\s'=/?&]+…")]
    private static partial Regex CutQuotation();
}
