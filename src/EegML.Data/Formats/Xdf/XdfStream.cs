using System.Buffers.Binary;
using System.Xml;
using System.Xml.Linq;

namespace EegML.Data.Formats.Xdf;

/// <summary>
/// Where a chunk's content lies, and how many of its stream's clock offsets come before it in the file.
/// </summary>
internal readonly record struct XdfChunk(long Start, long Length, int OffsetsBefore);

/// <summary>Receives one sample: its time on the recorder's clock, and its values as they are stored.</summary>
internal delegate void XdfSampleReceiver(double time, ReadOnlySpan<byte> values);

/// <summary>
/// One stream of an XDF file: its XML header, its chunks of samples, and how its clock lay to the recorder's.
/// </summary>
internal sealed class XdfStream
{
    private const int MostDepth = 32;

    private readonly string _path;
    private readonly XElement _info;

    public XdfStream(string path, ReadOnlySpan<byte> header)
    {
        _path = path;
        _info = Parse(TextDecoding.Field(header));
        Rate = Numbers.Parse(Field("nominal_srate")) ?? 0;
        long channels = Numbers.ParseWhole(Field("channel_count")) ?? 0;
        Channels = (int)Math.Clamp(channels, 0, int.MaxValue);
        Type = Field("channel_format") switch
        {
            "int8" => SampleType.Int8,
            "int16" => SampleType.Int16,
            "int32" => SampleType.Int32,
            "int64" => SampleType.Int64,
            "float32" => SampleType.Float32,
            "double64" => SampleType.Float64,
            "string" => null,
            _ => throw Faults.Damaged(path, $"a stream has no known channel_format"),
        };
    }

    public string Name => Field("name");

    /// <summary>What the stream says it holds, such as EEG or Markers.</summary>
    public string Content => Field("type");

    /// <summary>The nominal rate, or 0 for a stream of events.</summary>
    public double Rate { get; }

    public int Channels { get; }

    /// <summary>The type of its numbers, or null for texts.</summary>
    public SampleType? Type { get; }

    public List<XdfChunk> Chunks { get; } = [];

    public List<(double Time, double Offset)> Offsets { get; } = [];

    /// <summary>
    /// A field of each channel's description, such as its label. All are empty unless every channel is described.
    /// </summary>
    public string[] OfChannels(string field)
    {
        XElement[] described = [.. _info.Elements("desc").Elements("channels").Elements("channel")];
        return described.Length == Channels
            ? Array.ConvertAll(described, channel => channel.Element(field)?.Value.Trim() ?? "")
            : [.. Enumerable.Repeat("", Channels)];
    }

    /// <summary>Passes every sample to the receiver, in the file's order.</summary>
    public void Read(XdfFile file, XdfSampleReceiver receive)
    {
        // A sample without a time follows the last at the nominal rate.
        double step = Rate > 0 ? 1 / Rate : 0;
        double time = 0;
        var clock = new XdfClock(Offsets);
        foreach (XdfChunk chunk in Chunks)
        {
            ReadOnlySpan<byte> rest = file.Read(chunk.Start, chunk.Length);
            for (long left = XdfFile.TakeCount(ref rest) ?? throw Damaged(chunk); left > 0; left--)
            {
                if (rest is not [0 or 8, ..] || rest.Length <= rest[0])
                    throw Damaged(chunk);
                time = rest[0] == 8 ? BinaryPrimitives.ReadDoubleLittleEndian(rest[1..]) : time + step;
                rest = rest[(1 + rest[0])..];
                long size = Type is { } type ? (long)Channels * type.Size() : TextBytes(rest, chunk);
                if (size > rest.Length)
                    throw Damaged(chunk);
                receive(time + clock.Offset(time, chunk.OffsetsBefore), rest[..(int)size]);
                rest = rest[(int)size..];
            }

            if (!rest.IsEmpty)
                throw Damaged(chunk);
        }
    }

    private string Field(string name) => _info.Element(name)?.Value.Trim() ?? "";

    private long TextBytes(ReadOnlySpan<byte> values, XdfChunk chunk)
    {
        ReadOnlySpan<byte> rest = values;
        for (int i = 0; i < Channels; i++)
        {
            long length = XdfFile.TakeCount(ref rest) ?? long.MaxValue;
            rest = length <= rest.Length ? rest[(int)length..] : throw Damaged(chunk);
        }

        return values.Length - rest.Length;
    }

    private EegInputException Damaged(XdfChunk chunk) =>
        Faults.Damaged(_path, $"the samples at byte {chunk.Start} do not fit their stream's header");

    private XElement Parse(string xml)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, CheckCharacters = false };
        try
        {
            using (var scan = XmlReader.Create(new StringReader(xml.Trim('\0')), settings))
            {
                while (scan.Read())
                    Limits.Check(_path, "levels in a stream's header", scan.Depth, MostDepth);
            }

            using var reader = XmlReader.Create(new StringReader(xml.Trim('\0')), settings);
            return XElement.Load(reader);
        }
        catch (XmlException)
        {
            // The parser's own message would quote the header, which may name a person.
            throw Faults.Damaged(_path, $"a stream's header is not valid XML");
        }
    }
}
