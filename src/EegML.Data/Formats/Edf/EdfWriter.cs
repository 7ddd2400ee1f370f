using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using EegML.Data.Formats;

namespace EegML.Data;

/// <summary>Fills a span with the next samples of one channel.</summary>
internal delegate void ChannelReader(int channel, long start, Span<float> microvolts);

/// <summary>
/// Writes EDF+ (Kemp and Olivan 2003), or plain EDF, a few records at a time. The file names no patient and has a fixed
/// date, so the same samples give the same bytes.
/// </summary>
internal sealed class EdfWriter
{
    /// <summary>How the header's recording field begins, by which a file is known to be our cleaned output.</summary>
    private const string Signature = "Startdate X X X EegML";

    /// <summary>In that field, before the samples in each of a file's separate trials.</summary>
    private const string TrialKey = " trial-samples=";

    private const string Unsigned = "Startdate X X X X";
    private const int LabelWidth = 16;
    private const int LargestLimit = 9_999_999;
    private const int FieldWidth = 8;
    private const int ValuesAtATime = 1 << 18;

    private readonly double _rate;
    private readonly long _samples;
    private readonly int _perRecord;
    private readonly string _recordSeconds;

    /// <exception cref="EegInputException">EDF cannot state the rate.</exception>
    public EdfWriter(double rate, long samples)
    {
        (_rate, _samples) = (rate, samples);
        _perRecord = SamplesPerRecord(rate, samples);
        _recordSeconds = Fitted(_perRecord / rate);
    }

    public required IReadOnlyList<string> Labels { get; init; }

    /// <summary>The largest size of each channel in microvolts. Anything larger is clipped.</summary>
    public required IReadOnlyList<double> Peaks { get; init; }

    public IReadOnlyList<Mark> Marks { get; init; } = [];

    /// <summary>The samples in each trial, if the signal is separate trials of one length.</summary>
    public long? TrialSamples { get; init; }

    /// <summary>
    /// Zeros that fill the last record, where no length of record divides the signal. They are marked bad.
    /// </summary>
    public long Padding => Records * _perRecord - _samples;

    private long Records => (_samples + _perRecord - 1) / _perRecord;

    /// <summary>Plain EDF has no channel of annotations, and is not signed, so it never passes for cleaned.</summary>
    private bool IsPlain { get; init; }

    /// <summary>
    /// Writes finite samples as plain EDF, each channel over its own range of whole microvolts. A whole number of
    /// seconds at a whole rate always fits.
    /// </summary>
    public static void Write(
        Stream stream, IReadOnlyList<string> labels, double rate, IReadOnlyList<float[]> microvolts)
    {
        if (labels.Count == 0 || labels.Count != microvolts.Count || labels.Any(label => label.Length > LabelWidth))
            throw new ArgumentException($"Give each channel a label of up to {LabelWidth} letters.", nameof(labels));
        int count = microvolts[0].Length;
        double[] peaks = [.. microvolts.Select(WholePeak)];
        var writer = new EdfWriter(rate, count) { Labels = labels, Peaks = peaks, IsPlain = true };
        if (count == 0 || writer.Padding > 0 || microvolts.Any(channel => channel.Length != count))
            throw new ArgumentException("Give channels of one length that fills whole records.", nameof(microvolts));
        writer.Write(stream, (row, start, part) => microvolts[row].AsSpan((int)start, part.Length).CopyTo(part));
    }

    public static bool IsOurs(string path)
    {
        using FileStream file = File.OpenRead(path);
        Span<byte> head = stackalloc byte[168];
        return file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) == head.Length
            && Encoding.ASCII.GetString(head[88..]).StartsWith(Signature, StringComparison.Ordinal);
    }

    public static long? TrialSamplesIn(string recordingField) =>
        recordingField.StartsWith(Signature + TrialKey, StringComparison.Ordinal)
            ? Numbers.ParseWhole(recordingField[(Signature + TrialKey).Length..])
            : null;

    public void Write(Stream stream, ChannelReader read)
    {
        Mark[] padding = Padding > 0 ? [new(_samples / _rate, Padding / _rate, "BAD_ACQ_SKIP")] : [];
        byte[][] lists = [.. Marks.Concat(padding).OrderBy(mark => mark.Start).Select(List)];
        int perRecord = (int)((lists.Length + Records - 1) / Records);
        int longestList = lists.Select(list => list.Length).DefaultIfEmpty().Max();
        int noteBytes = IsPlain ? 0 : Clock(Records).Length + FieldWidth + perRecord * longestList;
        noteBytes += noteBytes % 2;
        string[] limits = [.. Peaks.Select(Limit)];
        stream.Write(Header(limits, noteBytes / 2));

        int batch = Math.Max(1, ValuesAtATime / (_perRecord * Labels.Count)), signalBytes = 2 * _perRecord;
        int recordBytes = Labels.Count * signalBytes + noteBytes;
        var samples = new float[batch * _perRecord];
        var bytes = new byte[batch * recordBytes];
        for (long first = 0; first < Records; first += batch)
        {
            int count = (int)Math.Min(batch, Records - first);
            Array.Clear(bytes);
            Array.Clear(samples);
            for (int channel = 0; channel < Labels.Count; channel++)
            {
                long start = first * _perRecord;
                read(channel, start, samples.AsSpan(0, (int)Math.Min(count * _perRecord, _samples - start)));
                double scale = short.MaxValue / double.Parse(limits[channel], CultureInfo.InvariantCulture);
                for (int record = 0; record < count; record++)
                {
                    Span<byte> target = bytes.AsSpan(record * recordBytes + channel * signalBytes, signalBytes);
                    Digitise(samples.AsSpan(record * _perRecord, _perRecord), scale, target);
                }
            }

            for (int record = 0; record < count && !IsPlain; record++)
            {
                Span<byte> notes = bytes.AsSpan((record + 1) * recordBytes - noteBytes, noteBytes);
                int filled = Encoding.ASCII.GetBytes(Clock(first + record), notes);
                long from = (first + record) * perRecord;
                for (long i = from; i < Math.Min(lists.Length, from + perRecord); filled += lists[i++].Length)
                    lists[i].CopyTo(notes[filled..]);
            }

            stream.Write(bytes, 0, count * recordBytes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Digitise(ReadOnlySpan<float> samples, double scale, Span<byte> bytes)
    {
        Span<short> digits = MemoryMarshal.Cast<byte, short>(bytes);
        for (int i = 0; i < samples.Length; i++)
        {
            double clipped = double.MaxNative(-short.MaxValue, double.MinNative(short.MaxValue, samples[i] * scale));
            digits[i] = (short)double.ConvertToIntegerNative<int>(Math.Round(clipped));
        }
    }

    private static double WholePeak(float[] samples)
    {
        float peak = 1;
        foreach (float sample in samples)
            peak = Math.Max(peak, Math.Abs(sample));
        return peak < LargestLimit
            ? Math.Ceiling(peak)
            : throw new ArgumentException("A sample is NaN or too large for EDF.", nameof(samples));
    }

    // A record's duration has eight characters. Of the lengths that they state truly, one that divides the signal is
    // best, and then the one nearest to a second; failing that, the one that needs the least padding.
    private static int SamplesPerRecord(double rate, long samples)
    {
        double tolerance = rate == Math.Round(rate) ? 1e-12 : 2e-6;
        (int Length, long Padding, double Distance) best = (0, long.MaxValue, 0);
        for (int length = 1; length <= Math.Max(1, 10 * rate); length++)
        {
            long padding = (length - samples % length) % length;
            double distance = Math.Abs(Math.Log(length / rate));
            if (padding > best.Padding || (padding == best.Padding && distance >= best.Distance))
                continue;
            double stated = double.Parse(Fitted(length / rate), CultureInfo.InvariantCulture);
            if (Math.Abs(stated * rate / length - 1) <= tolerance && samples / length < 99_999_999)
                best = (length, padding, distance);
        }

        return best.Length > 0
            ? best.Length
            : throw new EegInputException($"EDF cannot state a rate of {Text(rate)} Hz. Give a rounder rate.");
    }

    private static string Text(double number) => number.ToString("0.#########", CultureInfo.InvariantCulture);

    private static string Fitted(double number)
    {
        int wholeDigits = Text(Math.Floor(number)).Length;
        return Text(Math.Round(number, Math.Max(0, FieldWidth - 1 - wholeDigits)));
    }

    // Rounded up to what fits the field behind a minus sign.
    private static string Limit(double peak)
    {
        peak = Math.Clamp(peak, 1e-5, LargestLimit);
        double step = peak < 1 ? 1e-5 : peak < 1000 ? 0.01 : 1;
        return Text(double.IsInteger(peak) ? peak : Math.Ceiling(peak / step) * step);
    }

    private static byte[] List(Mark mark)
    {
        string duration = mark.Duration > 0 ? $"\u0015{Text(mark.Duration)}" : "";
        string text = string.Concat(mark.Text.Where(letter => !char.IsControl(letter)));
        return Encoding.UTF8.GetBytes($"+{Text(Math.Max(0, mark.Start))}{duration}\u0014{text}\u0014\0");
    }

    private string Clock(long record)
    {
        decimal onset = record * decimal.Parse(_recordSeconds, CultureInfo.InvariantCulture);
        return $"+{onset.ToString(CultureInfo.InvariantCulture)}\u0014\u0014\0";
    }

    private byte[] Header(string[] limits, int noteSamples)
    {
        var header = new StringBuilder();
        void Add(int width, string text) => header.Append(text.PadRight(width)[..width]);
        void AddEach(int width, Func<int, string> ofChannel, string ofNotes)
        {
            for (int i = 0; i < Labels.Count; i++)
                Add(width, ofChannel(i));
            if (!IsPlain)
                Add(width, ofNotes);
        }

        int channels = IsPlain ? Labels.Count : Labels.Count + 1;
        string signed = TrialSamples is long trial ? $"{Signature}{TrialKey}{Text(trial)}" : Signature;
        Add(8, "0");
        Add(80, "X X X X");
        Add(80, IsPlain ? Unsigned : signed);
        Add(16, "01.01.8500.00.00");
        Add(8, Text(256 * (channels + 1)));
        Add(44, IsPlain ? "" : "EDF+C");
        Add(8, Text(Records));
        Add(8, _recordSeconds);
        Add(4, Text(channels));
        AddEach(LabelWidth, i => Labels[i], "EDF Annotations");
        AddEach(80, _ => "", "");
        AddEach(8, _ => Units.Microvolts, "");
        AddEach(8, i => $"-{limits[i]}", "-1");
        AddEach(8, i => limits[i], "1");
        AddEach(8, _ => Text(-short.MaxValue), Text(short.MinValue));
        AddEach(8, _ => Text(short.MaxValue), Text(short.MaxValue));
        AddEach(80, _ => "", "");
        AddEach(8, _ => Text(_perRecord), Text(noteSamples));
        AddEach(32, _ => "", "");
        return Encoding.ASCII.GetBytes(header.ToString());
    }
}
