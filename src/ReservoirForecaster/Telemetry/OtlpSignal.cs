using System.Globalization;
using OpenTelemetry.Exporter;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Telemetry;

/// <summary>
/// The variables of one signal, such as OTEL_EXPORTER_OTLP_TRACES_ENDPOINT. The SDK reads them only for its exporter of every
/// signal, and metrics are not exported.
/// </summary>
/// <param name="Name">TRACES or LOGS.</param>
/// <param name="Configuration">Has the variables.</param>
internal sealed record OtlpSignal(string Name, IConfiguration Configuration)
{
    public bool IsExported =>
        Configuration[$"OTEL_{Name}_EXPORTER"] is [_, ..] exporters
            ? exporters.Contains("otlp", StringComparison.OrdinalIgnoreCase)
            : !string.IsNullOrEmpty(Own("ENDPOINT") ?? Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]);

    /// <summary>Its own variables win over those of every signal. Its own endpoint gets no path added.</summary>
    /// <exception cref="InputException">One of them cannot be used.</exception>
    public void Configure(OtlpExporterOptions options)
    {
        options.Protocol = Own("PROTOCOL") switch
        {
            null => options.Protocol,
            "grpc" => OtlpExportProtocol.Grpc,
            "http/protobuf" => OtlpExportProtocol.HttpProtobuf,
            _ => throw Fault("PROTOCOL", "grpc or http/protobuf"),
        };
        options.Compression = Own("COMPRESSION") switch
        {
            null => options.Compression,
            "none" => OtlpExportCompression.None,
            "gzip" => OtlpExportCompression.GZip,
            _ => throw Fault("COMPRESSION", "gzip or none"),
        };
        options.Headers = Own("HEADERS") ?? options.Headers;
        if (Own("ENDPOINT") is { } endpoint)
        {
            options.Endpoint = Uri.TryCreate(endpoint, UriKind.Absolute, out var uri)
                ? uri
                : throw Fault("ENDPOINT", "a URL");
        }

        if (Own("TIMEOUT") is { } timeout)
        {
            var isANumber = int.TryParse(
                timeout,
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out var milliseconds
            );
            options.TimeoutMilliseconds = isANumber ? milliseconds : throw Fault("TIMEOUT", "a number of milliseconds");
        }
    }

    private string? Own(string setting) => Configuration[Variable(setting)] is [_, ..] value ? value : null;

    private string Variable(string setting) => $"OTEL_EXPORTER_OTLP_{Name}_{setting}";

    private InputException Fault(string setting, string expected) => new($"{Variable(setting)} must be {expected}.");
}
