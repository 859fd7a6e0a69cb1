using System.Text.Json;
using ReservoirForecaster.Presentation;

namespace ReservoirForecaster.Cli.Output;

internal enum OutputFormat
{
    Table,
    Csv,
    Json,
}

/// <summary>A command's result, in each of the formats that a user may ask for.</summary>
/// <param name="Csv">Its one table.</param>
/// <param name="WriteFields">Those of its JSON object. Null where the JSON is that table's rows.</param>
/// <param name="Draw">For people. Null where that table will do.</param>
internal sealed record Report(
    ResultTable Csv,
    Action<Utf8JsonWriter>? WriteFields = null,
    Action<Terminal>? Draw = null
)
{
    public void Write(OutputFormat format, Terminal terminal)
    {
        switch (format)
        {
            case OutputFormat.Csv:
                Csv.WriteCsv(terminal.Out);
                break;
            case OutputFormat.Json:
                JsonOutput.Write(terminal.Out, WriteFields is null ? Csv.WriteJson : WriteObject);
                break;
            default:
                (Draw ?? Csv.Draw)(terminal);
                break;
        }
    }

    private void WriteObject(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        WriteFields?.Invoke(json);
        json.WriteEndObject();
    }
}
