using System.Text;

namespace EegML.Testing;

/// <summary>Writes an XDF file chunk by chunk, in the order of the calls.</summary>
internal sealed class XdfWriter
{
    private readonly List<byte> _bytes = [.. "XDF:"u8];

    public XdfWriter Signal(
        int id, IReadOnlyList<string> labels, double rate, string type = "EEG", string name = "amplifier")
    {
        string channels =
            string.Concat(labels.Select(label => $"<channel><label>{label}</label><unit>microvolts</unit></channel>"));
        return Header(id, $"<name>{name}</name><type>{type}</type><channel_count>{labels.Count}</channel_count>"
            + FormattableString.Invariant($"<nominal_srate>{rate}</nominal_srate>")
            + $"<channel_format>float32</channel_format><desc><channels>{channels}</channels></desc>");
    }

    public XdfWriter Markers(int id) =>
        Header(id, "<type>Markers</type><channel_count>1</channel_count><nominal_srate>0</nominal_srate>"
            + "<channel_format>string</channel_format>");

    /// <summary>Samples, whose stamp may be null for one that follows at the nominal rate.</summary>
    public XdfWriter Samples(int id, IReadOnlyList<float[]> channels, Func<int, double?> stamp)
    {
        foreach ((int Index, float[] Values)[] some in EveryFormat.Transpose(channels).Index().Chunk(50))
        {
            IEnumerable<byte> Sample((int Index, float[] Values) one) =>
                [.. Stamp(stamp(one.Index)), .. one.Values.SelectMany(BitConverter.GetBytes)];
            Chunk(3, id, [.. Count(some.Length), .. some.SelectMany(Sample)]);
        }

        return this;
    }

    public XdfWriter Marker(int id, double time, string text) =>
        Chunk(3, id, [.. Count(1), .. Stamp(time), .. Count(text.Length), .. Encoding.Latin1.GetBytes(text)]);

    public XdfWriter Offset(int id, double time, double offset) =>
        Chunk(4, id, [.. BitConverter.GetBytes(time), .. BitConverter.GetBytes(offset)]);

    public string Write(string path)
    {
        File.WriteAllBytes(path, [.. _bytes]);
        return path;
    }

    private static byte[] Count(int count) => count < 256 ? [1, (byte)count] : [4, .. BitConverter.GetBytes(count)];

    private static byte[] Stamp(double? time) => time is { } stated ? [8, .. BitConverter.GetBytes(stated)] : [0];

    private XdfWriter Header(int id, string fields) =>
        Chunk(2, id, Encoding.UTF8.GetBytes($"<?xml version=\"1.0\"?><info>{fields}</info>"));

    private XdfWriter Chunk(byte tag, int id, byte[] content)
    {
        _bytes.AddRange([.. Count(content.Length + 6), tag, 0, .. BitConverter.GetBytes(id), .. content]);
        return this;
    }
}
