using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using EegML.Signals;

namespace EegML.Data.Formats.Uci;

/// <summary>The samples of one trial: lines of trial number, channel, sample number and microvolts. Its header's counts are wrong.</summary>
internal sealed class UciTrial
{
    private const int UsualBytes = 512 << 10;

    private readonly string _path;

    private UciTrial(string path) => _path = path;

    public List<string> Labels { get; } = [];

    public List<float[]> Channels { get; } = [];

    public int Length { get; private set; }

    public static UciTrial Read(UciFile file)
    {
        for (int capacity = UsualBytes; ; capacity *= 2)
        {
            using var buffer = new Pooled<byte>(capacity);
            int length = file.Unpack(buffer.Span);
            Limits.Check(file.Path, "bytes in a trial", length, Limits.UciTrialBytes);
            if (length == capacity)
                continue;
            var trial = new UciTrial(file.Path);
            trial.Parse(buffer.Span[..length]);
            return trial;
        }
    }

    private void Parse(ReadOnlySpan<byte> text)
    {
        var samples = new List<float>(256);
        for (int at = text.StartsWith("\uFEFF"u8) ? 3 : 0; at < text.Length;)
        {
            int length = text[at..].IndexOf((byte)'\n');
            ReadOnlySpan<byte> line = length < 0 ? text[at..] : text.Slice(at, length);
            ReadOnlySpan<byte> rest = line;
            if (Word(ref rest) is [] or [(byte)'#', ..])
            {
                at += line.Length + 1;
                continue;
            }

            string label = Encoding.Latin1.GetString(Word(ref rest));
            if (!int.TryParse(Word(ref rest), CultureInfo.InvariantCulture, out int index)
                || !float.TryParse(Word(ref rest), NumberStyles.Float, CultureInfo.InvariantCulture, out float value))
            {
                // A file that is cut short ends inside a line.
                if (length < 0 && Labels.Count > 0)
                    break;
                throw Faults.Damaged(_path, $"line {LineAt(text, at)} is not a trial number, a channel, a sample number and a value");
            }

            if (Labels.Count == 0 || label != Labels[^1])
                Begin(label, samples, text, at);
            if (index != samples.Count)
                throw Faults.Damaged(_path, $"line {LineAt(text, at)} has sample {index} where sample {samples.Count} is due");
            samples.Add(value);
            rest = line;
            Word(ref rest);
            Word(ref rest);
            at = ParseRun(text, at + line.Length + 1, line[..(line.Length - rest.Length + 1)], samples);
        }

        End(samples);
    }

    // Nearly every line repeats the trial and channel of the one before, and has a plain decimal. This loop takes those, several
    // times faster than the general parser, and stops at any other.
    private static int ParseRun(ReadOnlySpan<byte> text, int start, ReadOnlySpan<byte> prefix, List<float> samples)
    {
        const int Window = 48;
        if (prefix.Length > 16)
            return start;
        while (start + Window <= text.Length && text[start..].StartsWith(prefix))
        {
            ReadOnlySpan<byte> line = text.Slice(start, Window);
            int at = prefix.Length, index = 0, digits = 0;
            Digits(line, ref at, ref index);
            if (index != samples.Count || line[at++] != ' ')
                break;
            int sign = line[at] == '-' ? -1 : 1;
            at += sign < 0 ? 1 : 0;
            int whole = Digits(line, ref at, ref digits);
            if (line[at++] != '.' || Digits(line, ref at, ref digits) != 3 || whole > 4)
                break;
            at += line[at] == '\r' ? 1 : 0;
            if (line[at] != '\n')
                break;
            samples.Add(sign * digits / 1000f);
            start += at + 1;
        }

        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digits(ReadOnlySpan<byte> line, ref int at, ref int value)
    {
        int count = 0;
        for (; count < 8 && (uint)(line[at] - '0') <= 9; count++)
            value = value * 10 + line[at++] - '0';
        return count;
    }

    private static ReadOnlySpan<byte> Word(scoped ref ReadOnlySpan<byte> rest)
    {
        rest = rest.TrimStart(" \t\r"u8);
        ReadOnlySpan<byte> word = rest.IndexOfAny(" \t\r"u8) is >= 0 and int end ? rest[..end] : rest;
        rest = rest[word.Length..];
        return word;
    }

    private static int LineAt(ReadOnlySpan<byte> text, int position) => text[..position].Count((byte)'\n') + 1;

    private void Begin(string label, List<float> samples, ReadOnlySpan<byte> text, int at)
    {
        if (Labels.Contains(label))
            throw Faults.In(_path, $"line {LineAt(text, at)} begins a channel for the second time. Keep each trial in a file of its own.");
        End(samples);
        Labels.Add(label);
        Limits.Check(_path, "channels", Labels.Count, Limits.Channels);
    }

    private void End(List<float> samples)
    {
        if (Labels.Count > 0)
            Channels.Add([.. samples]);
        Length = Math.Max(Length, samples.Count);
        samples.Clear();
    }
}
