using System.Buffers.Binary;

namespace EegML.Data.Formats.Fif;

/// <summary>The numbers by which FIF knows the blocks that are read.</summary>
internal enum FifBlockKind
{
    File = 0,
    Info = 101,
    Raw = 102,
    Continuous = 112,
    ChannelDetails = 113,
    OtherFile = 118,
    ShieldedRaw = 119,
    Projection = 314,
    BadChannels = 359,
    Events = 361,
    Epochs = 373,
    Annotations = 3810,
}

/// <summary>The numbers by which FIF knows the tags that are read.</summary>
internal enum FifTagKind
{
    None = 0,
    BlockStart = 104,
    BlockEnd = 105,
    FileRole = 115,
    FileNumber = 117,
    FileName = 118,
    ChannelCount = 200,
    Rate = 201,
    Channel = 203,
    Date = 204,
    Text = 206,
    FirstSample = 208,
    LowPass = 219,
    HighPass = 223,
    Mains = 235,
    LongName = 258,
    Buffer = 300,
    SkippedBuffers = 301,
    Epochs = 302,
    SkippedSamples = 303,
    ProjectionKind = 3411,
    ChannelNames = 3507,
    IsApplied = 3560,
    Events = 3561,
    Onsets = 3568,
    Ends = 3569,
    ChannelsOfMarks = 3801,
    RateOfEvents = 3803,
}

/// <summary>A tag: its kind, the type of its content, and where that lies.</summary>
internal sealed record FifTag(FifTagKind Kind, int Type, long Start, int Length)
{
    /// <summary>The type of its numbers, be they a list or a matrix.</summary>
    public SampleType? NumberType => (Type & 0xFFFF) switch
    {
        2 or 16 => SampleType.Int16,
        3 => SampleType.Int32,
        4 => SampleType.Float32,
        5 => SampleType.Float64,
        _ => null,
    };
}

/// <summary>A block, with the tags that lie directly in it.</summary>
internal sealed class FifBlock(FifBlockKind kind, FifBlock? parent)
{
    public FifBlockKind Kind => kind;

    public FifBlock? Parent => parent;

    public List<FifTag> Tags { get; } = [];

    public FifTag? this[FifTagKind wanted] => Tags.Find(tag => tag.Kind == wanted);
}

/// <summary>One FIF file: a chain of big-endian tags, which start and end tags group into nested blocks.</summary>
internal sealed class FifFile : IDisposable
{
    private const int TagBytes = 16;

    private readonly List<FifBlock> _blocks = [new(FifBlockKind.File, null)];
    private readonly long _length;

    public FifFile(string path)
    {
        Path = path;
        (Bytes, _length) = UnpackedBytes.Open(path);
        try
        {
            IsCutShort = !ReadTags();
        }
        catch
        {
            Bytes.Dispose();
            throw;
        }
    }

    public string Path { get; }

    public IByteSource Bytes { get; }

    public bool IsCutShort { get; }

    /// <summary>Whether the bytes begin with the tag of a file's id.</summary>
    public static bool HasSignature(ReadOnlySpan<byte> head) => head is [0, 0, 0, 100, 0, 0, 0, 31, 0, 0, 0, 20, ..];

    public IEnumerable<FifBlock> All(FifBlockKind kind) => _blocks.Where(block => block.Kind == kind);

    public FifBlock? First(FifBlockKind kind) => _blocks.Find(block => block.Kind == kind);

    public byte[] Content(FifTag tag)
    {
        Limits.Check(Path, "bytes in a tag", tag.Length, Limits.HeaderBytes);
        byte[] bytes = new byte[tag.Length];
        Bytes.Read(tag.Start, bytes);
        return bytes;
    }

    public double[] Numbers(FifTag? tag)
    {
        if (tag is null || tag.Length == 0)
            return [];
        SampleType type = tag.NumberType ?? throw Faults.Damaged(Path, $"tag {(int)tag.Kind} holds no numbers");
        byte[] bytes = Content(tag);
        type.SwapBytes(bytes);
        double[] numbers = new double[bytes.Length / type.Size()];
        type.Convert<double>(bytes, numbers);
        return numbers;
    }

    public double? Number(FifTag? tag) => Numbers(tag) is [var first, ..] && double.IsFinite(first) ? first : null;

    /// <summary>A single-precision number as it was probably typed: 0.1, not 0.100000001.</summary>
    public double? Rounded(FifTag? tag) =>
        Number(tag) is { } number and > -1e20 and < 1e20 ? (double)(decimal)(float)number : null;

    public string Text(FifTag? tag) => tag is null ? "" : TextDecoding.Field(Content(tag));

    /// <summary>The texts of a list, which colons part.</summary>
    public string[] Texts(FifTag? tag) => tag is null
        ? []
        : Array.ConvertAll(Text(tag).Split(':'), text => text.Replace("{COLON}", ":", StringComparison.Ordinal));

    public void Dispose() => Bytes.Dispose();

    /// <summary>Reads the chain, and returns whether it is whole.</summary>
    private bool ReadTags()
    {
        FifBlock block = _blocks[0];
        var jumps = new HashSet<int>();
        Span<byte> head = stackalloc byte[TagBytes];
        for (long position = 0, count = 0; position + TagBytes <= _length; count++)
        {
            Limits.Check(Path, "tags", count, Limits.Chunks);
            Bytes.Read(position, head);
            var kind = (FifTagKind)BinaryPrimitives.ReadInt32BigEndian(head);
            int type = BinaryPrimitives.ReadInt32BigEndian(head[4..]);
            var tag = new FifTag(kind, type, position + TagBytes, BinaryPrimitives.ReadInt32BigEndian(head[8..]));
            int next = BinaryPrimitives.ReadInt32BigEndian(head[12..]);
            long end = tag.Start + tag.Length;
            if (tag.Length < 0 || (next > position && next < end))
                throw Faults.Damaged(Path, $"the tag at byte {position} has an impossible size");

            // A tag that was inserted later lies at the file's end, and points back into the chain.
            if (next > 0 && next <= position && !jumps.Add(next))
                throw Faults.Damaged(Path, $"its tags point to each other in a circle at byte {position}");
            if (end > _length)
                break;

            if (kind == FifTagKind.BlockStart)
                _blocks.Add(block = new((FifBlockKind)(int)(Number(tag) ?? 0), block));
            else if (kind == FifTagKind.BlockEnd)
                block = block.Parent ?? block;
            else
                block.Tags.Add(tag);
            if (next < 0)
                break;
            position = next > 0 ? next : end;
        }

        return block.Parent is null;
    }
}
