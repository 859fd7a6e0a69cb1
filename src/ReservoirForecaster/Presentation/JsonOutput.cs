using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace ReservoirForecaster.Presentation;

/// <summary>Writes JSON without the serializer, whose reflection would slow a command's start.</summary>
internal static class JsonOutput
{
    public static void Write(TextWriter writer, Action<Utf8JsonWriter> write)
    {
        var options = new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(new TextSink(writer), options))
        {
            write(json);
        }

        writer.WriteLine();
    }

    extension(Utf8JsonWriter json)
    {
        public void WriteCell(string name, Cell cell)
        {
            json.WritePropertyName(name);
            cell.WriteTo(json);
        }

        public void WriteCells(string[] names, Cell[] cells)
        {
            for (var i = 0; i < names.Length; i++)
            {
                json.WriteCell(names[i], cells[i]);
            }
        }

        public void WriteTable(string name, ResultTable table)
        {
            json.WritePropertyName(name);
            table.WriteJson(json);
        }

        public void WriteList(string name, IEnumerable<Cell> cells)
        {
            json.WriteStartArray(name);
            foreach (var cell in cells)
            {
                cell.WriteTo(json);
            }

            json.WriteEndArray();
        }

        public void WriteList(string name, IEnumerable<string> texts) =>
            json.WriteList(name, texts.Select(text => (Cell)text));
    }

    /// <summary>Passes each filled buffer on as text, so that long output streams.</summary>
    private sealed class TextSink(TextWriter writer) : IBufferWriter<byte>
    {
        private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();
        private byte[] _bytes = new byte[1 << 14];
        private char[] _chars = new char[(1 << 14) + 1];

        public void Advance(int count) => writer.Write(_chars, 0, _decoder.GetChars(_bytes, 0, count, _chars, 0));

        public Memory<byte> GetMemory(int sizeHint = 0)
        {
            if (sizeHint > _bytes.Length)
            {
                _bytes = new byte[sizeHint];
                _chars = new char[sizeHint + 1];
            }

            return _bytes;
        }

        public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;
    }
}
