using System.Buffers.Binary;
using System.Text;

namespace EegML.Data.Formats.Fif;

/// <summary>The description of a measurement: its rate, channels, filters and projections.</summary>
internal sealed class FifInfo
{
    private const int ChannelBytes = 96;
    private const int Volts = 107;
    private const int AverageReference = 10;

    private readonly FifFile _file;
    private readonly FifBlock _block;
    private readonly byte[][] _channels;

    public FifInfo(FifFile file)
    {
        _file = file;
        _block = file.First(FifBlockKind.Info) ?? throw NoSamples(file);
        FifTag[] channels = [.. _block.Tags.Where(tag => tag.Kind == FifTagKind.Channel)];
        Limits.Check(file.Path, "channels", channels.Length, Limits.Channels);
        if (channels.Length == 0 || Array.Exists(channels, tag => tag.Length != ChannelBytes))
            throw Faults.Damaged(file.Path, $"its channels are not described");
        if (file.Number(_block[FifTagKind.ChannelCount]) is { } declared && declared != channels.Length)
            throw Faults.Damaged(file.Path, $"declares {declared:0} channels, but describes {channels.Length}");
        _channels = Array.ConvertAll(channels, file.Content);

        // MNE counts with the stored number, so rounding it would move late marks.
        Rate = file.Number(_block[FifTagKind.Rate]) is { } rate && Limits.IsRate(rate)
            ? rate
            : throw Faults.Damaged(file.Path, $"gives no possible sampling rate");
    }

    public double Rate { get; }

    public int Channels => _channels.Length;

    /// <summary>The start of the measurement, in seconds from 1970.</summary>
    public double? Date => Seconds(_file.Numbers(_block[FifTagKind.Date]));

    public static double? Seconds(double[] stamp) => stamp switch
    {
        [0, int.MaxValue] => null,
        [var seconds, var microseconds] => seconds + microseconds / 1e6,
        [var seconds] => seconds,
        _ => null,
    };

    public static EegInputException NoSamples(FifFile file) => file.IsCutShort
        ? Faults.Damaged(file.Path, $"ends before its samples")
        : Faults.In(file.Path,
            $"is a FIF file without raw data or epochs, such as an average or an ICA. Save the Raw or Epochs object.");

    /// <summary>Whether another file has the same channels, with the same scales, at the same rate.</summary>
    public bool Matches(FifInfo other) => Rate == other.Rate
        && _channels.Length == other._channels.Length
        && _channels.Zip(other._channels).All(pair => ShortName(pair.First) == ShortName(pair.Second)
            && Gain(pair.First, isRaw: true).Equals(Gain(pair.Second, isRaw: true)));

    /// <summary>Gives the builder the signals and the facts.</summary>
    public void Describe(RecordingBuilder builder, long samples, bool isRaw)
    {
        string[] longNames =
        [
            .. _file.All(FifBlockKind.ChannelDetails).Where(block => block.Parent == _block)
                .Select(block => _file.Text(block[FifTagKind.LongName])),
        ];
        HashSet<string> bad = [.. _file.Texts(_file.First(FifBlockKind.BadChannels)?[FifTagKind.ChannelNames])];
        for (int i = 0; i < _channels.Length; i++)
        {
            byte[] channel = _channels[i];
            string name =
                longNames.Length == _channels.Length && longNames[i].Length > 0 ? longNames[i] : ShortName(channel);
            ChannelKind? kind = KindOf(BinaryPrimitives.ReadInt32BigEndian(channel.AsSpan(8)));
            bool isVoltage =
                BinaryPrimitives.ReadInt32BigEndian(channel.AsSpan(72)) == Volts && kind != ChannelKind.Trigger;
            builder.Signals.Add(new(name, isVoltage ? "V" : "", Rate, samples)
            {
                Gain = Gain(channel, isRaw),
                Kind = kind,
                IsBad = bad.Contains(name) || bad.Contains(ShortName(channel)),
            });
        }

        DescribeRecording(builder);
    }

    // Importers call every channel EEG, so there the label still decides.
    private static ChannelKind? KindOf(int kind) => kind switch
    {
        2 => null,
        3 => ChannelKind.Trigger,
        202 => ChannelKind.Eog,
        302 => ChannelKind.Emg,
        402 => ChannelKind.Ecg,
        _ => ChannelKind.Other,
    };

    private static string ShortName(byte[] channel) => Encoding.Latin1.GetString(channel.AsSpan(80)).Split('\0')[0];

    // Raw samples are scaled by a range and a calibration, and epochs by the calibration alone.
    private static double Gain(byte[] channel, bool isRaw)
    {
        double range = BinaryPrimitives.ReadSingleBigEndian(channel.AsSpan(12));
        double calibration = BinaryPrimitives.ReadSingleBigEndian(channel.AsSpan(16));
        return isRaw ? range * calibration : calibration;
    }

    private void DescribeRecording(RecordingBuilder builder)
    {
        ILookup<bool, FifBlock> applied =
            _file.All(FifBlockKind.Projection).ToLookup(block => _file.Number(block[FifTagKind.IsApplied]) > 0);
        if (applied[false].Count() is > 0 and int pending)
        {
            const string Advice = "To use them, call apply_proj() in MNE and save it again";
            builder.Warn("pending-projections",
                $"was read without its projections that are not yet applied ({pending}). {Advice}.");
        }

        bool isAveraged =
            applied[true].Any(block => _file.Number(block[FifTagKind.ProjectionKind]) == AverageReference);
        DateTime? start = Date is > -2e9 and < 4e9 and double seconds ? DateTime.UnixEpoch.AddSeconds(seconds) : null;

        // MNE writes half the rate where it knows of no low-pass filter.
        double? lowPass = _file.Rounded(_block[FifTagKind.LowPass]);
        builder.Facts = new()
        {
            HighPass = _file.Rounded(_block[FifTagKind.HighPass]),
            LowPass = lowPass < 0.4999 * Rate ? lowPass : null,
            Mains = _file.Rounded(_block[FifTagKind.Mains]) is > 0 and double mains ? mains : null,
            Reference = isAveraged ? "average" : null,
            Start = start is { } at
                ? HeaderFacts.Moment(at.Year, at.Month, at.Day, at.Hour, at.Minute, at.Second)
                : null,
        };
    }
}
