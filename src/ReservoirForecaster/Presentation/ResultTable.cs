using System.Buffers;
using System.Text;
using System.Text.Json;

namespace ReservoirForecaster.Presentation;

/// <summary>Rows under named columns. CSV and JSON are written as the rows come.</summary>
internal sealed record ResultTable(string[] Columns, IEnumerable<Cell[]> Rows)
{
    /// <summary>The table with one more column, which has the same value in every row.</summary>
    public ResultTable With(string column, Cell value) =>
        new([.. Columns, column], Rows.Select(Cell[] (row) => [.. row, value]));

    public string ToJson()
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            WriteJson(json);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public void WriteCsv(TextWriter writer)
    {
        writer.WriteLine(string.Join(',', Columns));
        foreach (var row in Rows)
        {
            writer.WriteLine(string.Join(',', Array.ConvertAll(row, cell => cell.ForCsv())));
        }
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteStartArray();
        foreach (var row in Rows)
        {
            json.WriteStartObject();
            json.WriteCells(Columns, row);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
