using System.Buffers.Binary;

namespace EegML.Data.Formats.Egi;

/// <summary>
/// The big-endian header of Net Station's simple binary format. Even versions are continuous, odd ones segmented.
/// </summary>
internal sealed class EgiHeader
{
    private readonly Stream _stream;

    public EgiHeader(string path, Stream stream)
    {
        _stream = stream;
        int version = Long();
        IsSegmented = version % 2 == 1;
        Type = version < 4 ? SampleType.Int16 : version < 6 ? SampleType.Float32 : SampleType.Float64;
        Start = HeaderFacts.Moment(Short(), Short(), Short(), Short(), Short(), Short());
        _ = Long(); // milliseconds
        Rate = Short();
        Channels = Short();
        _ = Short(); // the board's gain, which the range already allows for
        int bits = Short();
        int range = Short();

        // Samples are in microvolts unless both are given, as MNE and EEGLAB read them.
        Gain = bits == 0 || range == 0 ? 1 : range / Math.Pow(2, bits);
        if (IsSegmented)
        {
            Categories = Texts(Short(), () => Bytes(1)[0]);
            Segments = Short();
        }

        Samples = Long();
        int events = Short();
        Limits.Check(path, "channels and event codes", Channels + events, Limits.Channels);
        if (Channels == 0 || Samples < 0 || Gain == 0)
            throw Faults.Damaged(path, $"its header gives no channels, no length or no scale");
        EventCodes = Texts(events, () => 4);
        DataStart = stream.Position;
    }

    public bool IsSegmented { get; }

    public SampleType Type { get; }

    public DateTime? Start { get; }

    public int Rate { get; }

    public int Channels { get; }

    /// <summary>Microvolts a stored unit.</summary>
    public double Gain { get; }

    public string[] Categories { get; } = [];

    public int Segments { get; } = 1;

    /// <summary>Samples in the file, or in each segment.</summary>
    public int Samples { get; }

    /// <summary>
    /// The names of the tracks that follow the channels in each sample, and are 1 while their event lasts.
    /// </summary>
    public string[] EventCodes { get; }

    public long DataStart { get; }

    public static bool HasSignature(ReadOnlySpan<byte> head) => head is [0, 0, 0, >= 2 and <= 7, ..];

    private byte[] Bytes(int count)
    {
        byte[] bytes = new byte[count];
        _stream.ReadExactly(bytes);
        return bytes;
    }

    private int Short() => BinaryPrimitives.ReadUInt16BigEndian(Bytes(2));

    private int Long() => BinaryPrimitives.ReadInt32BigEndian(Bytes(4));

    private string[] Texts(int count, Func<int> length) =>
        [.. Enumerable.Range(0, count).Select(_ => TextDecoding.Field(Bytes(length())).Trim(' ', '\0'))];
}
