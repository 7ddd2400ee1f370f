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
internal sealed class EdfWriter(double rate, long samples)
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

    // The most that EDF+ allows in a record, and room for the annotation that gives a record's time.
    private const int MostRecordBytes = 61_440;
    private const int ClockBytes = 24;

    public required IReadOnlyList<string> Labels { get; init; }

    /// <summary>The range of each channel in microvolts. Anything outside it is clipped.</summary>
    public IReadOnlyList<(double Low, double High)> Ranges { get; init; } = [];

    /// <summary>Gives <see cref="Ranges"/> that are symmetric about zero.</summary>
    public IEnumerable<double> Peaks
    {
        init => Ranges = [.. value.Select(peak => (-peak, peak))];
    }

    /// <summary>The filters that the signal has passed, for each channel's prefiltering field.</summary>
    public HeaderFacts Filters { get; init; } = new();

    public IReadOnlyList<Mark> Marks { get; init; } = [];

    /// <summary>The samples in each trial, if the signal is separate trials of one length.</summary>
    public long? TrialSamples { get; init; }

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
        if (count == 0 || microvolts.Any(channel => channel.Length != count) || writer.Layout([]).Padding > 0)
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

    /// <exception cref="EegInputException">EDF cannot state the rate.</exception>
    public void Write(Stream stream, ChannelReader read)
    {
        RecordLayout layout = Layout([.. Marks.Select(List)]);
        Mark[] padding = layout.Padding > 0 ? [PaddingMark(layout.Padding)] : [];
        byte[][] lists = [.. Marks.Concat(padding).OrderBy(mark => mark.Start).Select(List)];
        long listsPerRecord = (lists.Length + layout.Count - 1) / layout.Count;
        (double Low, double High)[] limits = [.. Ranges.Select(Limits)];
        stream.Write(Header(limits, layout));

        decimal recordSeconds = decimal.Parse(Fitted(layout.Length / rate), CultureInfo.InvariantCulture);
        int batch = Math.Max(1, ValuesAtATime / (layout.Length * Labels.Count)), signalBytes = 2 * layout.Length;
        int recordBytes = Labels.Count * signalBytes + layout.NoteBytes;
        var values = new float[batch * layout.Length];
        var bytes = new byte[batch * recordBytes];
        for (long first = 0; first < layout.Count; first += batch)
        {
            int count = (int)Math.Min(batch, layout.Count - first);
            Array.Clear(bytes);
            Array.Clear(values);
            for (int channel = 0; channel < Labels.Count; channel++)
            {
                long start = first * layout.Length;
                read(channel, start, values.AsSpan(0, (int)Math.Min(count * layout.Length, samples - start)));
                for (int record = 0; record < count; record++)
                {
                    Span<byte> target = bytes.AsSpan(record * recordBytes + channel * signalBytes, signalBytes);
                    Digitise(values.AsSpan(record * layout.Length, layout.Length), limits[channel], target);
                }
            }

            for (int record = 0; record < count && !IsPlain; record++)
            {
                Span<byte> notes = bytes.AsSpan((record + 1) * recordBytes - layout.NoteBytes, layout.NoteBytes);
                int filled = Encoding.ASCII.GetBytes(Clock((first + record) * recordSeconds), notes);
                long from = (first + record) * listsPerRecord;
                for (long i = from; i < Math.Min(lists.Length, from + listsPerRecord); filled += lists[i++].Length)
                    lists[i].CopyTo(notes[filled..]);
            }

            stream.Write(bytes, 0, count * recordBytes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Digitise(ReadOnlySpan<float> values, (double Low, double High) limits, Span<byte> bytes)
    {
        double centre = (limits.Low + limits.High) / 2, scale = short.MaxValue / (limits.High - centre);
        Span<short> digits = MemoryMarshal.Cast<byte, short>(bytes);
        for (int i = 0; i < values.Length; i++)
        {
            double scaled = (values[i] - centre) * scale;
            double clipped = double.MaxNative(-short.MaxValue, double.MinNative(short.MaxValue, scaled));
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

    // Adding zero takes the sign from a negative zero.
    private static string Text(double number) =>
        (number + 0.0).ToString("0.#########", CultureInfo.InvariantCulture);

    private static string Fitted(double number)
    {
        int wholeDigits = Text(Math.Floor(number)).Length;
        return Text(Math.Round(number, Math.Max(0, FieldWidth - 1 - wholeDigits)));
    }

    // Widened to numbers that fit the field. They must differ even for a flat channel.
    private static (double Low, double High) Limits((double Low, double High) range)
    {
        double margin = range.High > range.Low ? 0 : 1;
        double low = Math.Clamp(range.Low - margin, -LargestLimit, LargestLimit - 1);
        double high = Math.Clamp(range.High + margin, 1 - LargestLimit, LargestLimit);

        // The field also holds a sign and a point.
        int wholeDigits = Text(Math.Ceiling(Math.Max(-low, high))).Length;
        double scale = Math.Pow(10, Math.Max(0, FieldWidth - 2 - wholeDigits));
        return (Math.Floor(low * scale) / scale, Math.Ceiling(high * scale) / scale);
    }

    // As in HP:0.1Hz LP:75Hz N:50Hz.
    private static string Prefiltering(HeaderFacts filters)
    {
        static string? Part(string name, double? hertz) => hertz switch
        {
            null => null,
            0 => $"{name}:DC",
            double edge => $"{name}:{Text(Math.Round(edge, 5))}Hz",
        };
        string?[] parts = [Part("HP", filters.HighPass), Part("LP", filters.LowPass), Part("N", filters.Notch)];
        return string.Join(' ', parts.OfType<string>());
    }

    private static byte[] List(Mark mark)
    {
        string duration = mark.Duration > 0 ? $"\u0015{Text(mark.Duration)}" : "";
        string text = string.Concat(mark.Text.Where(letter => !char.IsControl(letter)));
        return Encoding.UTF8.GetBytes($"+{Text(Math.Max(0, mark.Start))}{duration}\u0014{text}\u0014\0");
    }

    private static string Clock(decimal onset) => $"+{onset.ToString(CultureInfo.InvariantCulture)}\u0014\u0014\0";

    private Mark PaddingMark(long padding) => new(samples / rate, padding / rate, "BAD_ACQ_SKIP");

    // A record's duration has eight characters. Of the lengths that they state truly, the best keeps within the size
    // that EDF+ allows, then needs the least padding, and then is nearest to a second.
    private RecordLayout Layout(byte[][] lists)
    {
        double tolerance = rate == Math.Round(rate) ? 1e-12 : 2e-6;
        int longestList = lists.Select(list => list.Length).DefaultIfEmpty().Max();
        RecordLayout? best = null;
        (long Excess, long Padding, double Distance) leastCost = (long.MaxValue, 0, 0);
        for (int length = 1; length <= Math.Max(1, 10 * rate); length++)
        {
            long count = (samples + length - 1) / length, padding = count * length - samples;
            double stated = double.Parse(Fitted(length / rate), CultureInfo.InvariantCulture);
            if (Math.Abs(stated * rate / length - 1) > tolerance || count > 99_999_999)
                continue;

            int listCount = lists.Length + (padding > 0 ? 1 : 0);
            int listBytes = Math.Max(longestList, padding > 0 ? List(PaddingMark(padding)).Length : 0);
            int noteBytes = IsPlain ? 0 : ClockBytes + (int)((listCount + count - 1) / count) * listBytes;
            noteBytes += noteBytes % 2;
            long excess = Math.Max(0, 2L * length * Labels.Count + noteBytes - MostRecordBytes);
            (long, long, double) cost = (excess, padding, Math.Abs(Math.Log(length / rate)));
            if (cost.CompareTo(leastCost) < 0)
                (best, leastCost) = (new(length, count, padding, noteBytes), cost);

            // Past a second, no record is better than one without a fault.
            if (length >= rate && leastCost is (0, 0, _))
                break;
        }

        return best ?? throw new EegInputException($"EDF cannot state a rate of {Text(rate)} Hz. Give a rounder rate.");
    }

    private byte[] Header((double Low, double High)[] limits, RecordLayout layout)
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
        Add(8, Text(layout.Count));
        Add(8, Fitted(layout.Length / rate));
        Add(4, Text(channels));
        AddEach(LabelWidth, i => Labels[i], "EDF Annotations");
        AddEach(80, _ => "", "");
        AddEach(8, _ => Units.Microvolts, "");
        AddEach(8, i => Text(limits[i].Low), "-1");
        AddEach(8, i => Text(limits[i].High), "1");
        AddEach(8, _ => Text(-short.MaxValue), Text(short.MinValue));
        AddEach(8, _ => Text(short.MaxValue), Text(short.MaxValue));
        AddEach(80, _ => Prefiltering(Filters), "");
        AddEach(8, _ => Text(layout.Length), Text(layout.NoteBytes / 2));
        AddEach(32, _ => "", "");
        return Encoding.ASCII.GetBytes(header.ToString());
    }

    /// <param name="Length">A channel's samples in each record.</param>
    /// <param name="Count">The number of records.</param>
    /// <param name="Padding">The samples that fill the last record. They are marked bad.</param>
    /// <param name="NoteBytes">The bytes of annotations in each record.</param>
    private sealed record RecordLayout(int Length, long Count, long Padding, int NoteBytes);
}
