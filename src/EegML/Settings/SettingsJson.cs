using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace EegML.Settings;

/// <summary>Documents as JSON. The reflection-based serializer is avoided: it would add a tenth of a second to every start.</summary>
internal static class SettingsJson
{
    /// <exception cref="JsonException">The text is not JSON.</exception>
    public static SettingsNode Parse(ReadOnlySpan<byte> utf8)
    {
        var reader = new Utf8JsonReader(utf8);
        reader.Read();
        return ReadNode(ref reader);
    }

    public static string Write(SettingsNode node, bool indented)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, Options(indented)))
            WriteNode(writer, node);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>A record as the text of a JSON file.</summary>
    public static string Document(object value) => Write(SettingsWriter.Write(value), indented: true) + "\n";

    /// <summary>Writes a JSON file without holding its text, which for a large cohort is tens of megabytes.</summary>
    public static void WriteDocument(Stream stream, SettingsNode node)
    {
        using (var writer = new Utf8JsonWriter(stream, Options(indented: true)))
            WriteNode(writer, node);
        stream.WriteByte((byte)'\n');
    }

    private static JsonWriterOptions Options(bool indented) =>
        new() { Indented = indented, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static SettingsNode ReadNode(ref Utf8JsonReader reader)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                var entries = new List<MapEntry>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    string key = reader.GetString()!;
                    reader.Read();
                    entries.Add(new(key, ReadNode(ref reader)));
                }

                return new MapNode(entries);
            case JsonTokenType.StartArray:
                var items = new List<SettingsNode>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                    items.Add(ReadNode(ref reader));
                return new ListNode(items);
            case JsonTokenType.String or JsonTokenType.Null:
                return new ScalarNode(reader.GetString(), reader.TokenType == JsonTokenType.String);
            default:
                return new ScalarNode(Encoding.UTF8.GetString(reader.ValueSpan), false);
        }
    }

    private static void WriteNode(Utf8JsonWriter writer, SettingsNode node)
    {
        const int MostPendingBytes = 32 << 10;
        if (writer.BytesPending > MostPendingBytes)
            writer.Flush();
        switch (node)
        {
            case MapNode map:
                writer.WriteStartObject();
                foreach (MapEntry entry in map.Entries)
                {
                    writer.WritePropertyName(entry.Key);
                    WriteNode(writer, entry.Value);
                }

                writer.WriteEndObject();
                break;
            case ListNode list when list.Items.All(item => item is ScalarNode { IsText: false }):
                writer.WriteRawValue(
                    $"[{string.Join(", ", list.Items.Select(item => ((ScalarNode)item).Text ?? "null"))}]", skipInputValidation: true);
                break;
            case ListNode list:
                writer.WriteStartArray();
                foreach (SettingsNode item in list.Items)
                    WriteNode(writer, item);
                writer.WriteEndArray();
                break;
            case ScalarNode { IsText: false, Text: string literal }:
                writer.WriteRawValue(literal, skipInputValidation: true);
                break;
            default:
                writer.WriteStringValue(((ScalarNode)node).Text);
                break;
        }
    }
}
