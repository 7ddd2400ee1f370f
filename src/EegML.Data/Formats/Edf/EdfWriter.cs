using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace EegML.Data;

/// <summary>Writes plain EDF with no patient details and a fixed date, so that the same samples give the same bytes.</summary>
internal static class EdfWriter
{
    /// <summary>Writes finite samples, each channel over its own range. A whole number of seconds at a whole rate always fits.</summary>
    public static void Write(Stream stream, IReadOnlyList<string> labels, double rate, IReadOnlyList<float[]> microvolts)
    {
        if (labels.Count == 0 || labels.Count != microvolts.Count || microvolts.Any(channel => channel.Length != microvolts[0].Length))
            throw new ArgumentException("Give one label a channel, and channels of one length.", nameof(microvolts));
        int count = microvolts[0].Length, perRecord = SamplesPerRecord(count, rate);
        int[] peaks = [.. microvolts.Select(Peak)];
        stream.Write(Header(labels, peaks, count / perRecord, perRecord, rate));

        short[] record = new short[labels.Count * perRecord];
        for (int start = 0; start < count; start += perRecord)
        {
            for (int channel = 0; channel < peaks.Length; channel++)
            {
                ReadOnlySpan<float> samples = microvolts[channel].AsSpan(start, perRecord);
                double scale = (double)short.MaxValue / peaks[channel];
                for (int i = 0; i < samples.Length; i++)
                    record[channel * perRecord + i] = (short)Math.Round(samples[i] * scale);
            }

            stream.Write(MemoryMarshal.AsBytes(record.AsSpan()));
        }
    }

    private static int Peak(float[] samples)
    {
        float peak = 1;
        foreach (float sample in samples)
            peak = Math.Max(peak, Math.Abs(sample));
        return peak < 9_999_999 ? (int)Math.Ceiling(peak) : throw new ArgumentException("A sample is NaN or too large for EDF.", nameof(samples));
    }

    // The length nearest to a second that divides the samples and whose duration fits the header's eight characters.
    private static int SamplesPerRecord(int count, double rate)
    {
        int best = 0;
        for (int samples = 1; samples <= Math.Min(count, 60 * rate); samples++)
        {
            if (count % samples == 0 && Text(samples / rate).Length <= 8 && (best == 0 || Math.Abs(samples - rate) < Math.Abs(best - rate)))
                best = samples;
        }

        return best > 0 ? best : throw new ArgumentException($"{count} samples at {rate} Hz fill no whole EDF records.", nameof(count));
    }

    private static string Text(double number) => number.ToString("0.############", CultureInfo.InvariantCulture);

    private static byte[] Header(IReadOnlyList<string> labels, int[] peaks, int records, int perRecord, double rate)
    {
        var header = new StringBuilder();
        void Add(int width, string text) =>
            header.Append(text.Length <= width ? text.PadRight(width) : throw new ArgumentException($"'{text}' is too long for EDF."));
        void AddEach(int width, Func<int, string> text)
        {
            for (int i = 0; i < labels.Count; i++)
                Add(width, text(i));
        }

        Add(8, "0");
        Add(80, "X X X X");
        Add(80, "Startdate X X X X");
        Add(16, "01.01.8500.00.00");
        Add(8 + 44, Text(256 * (labels.Count + 1)));
        Add(8, Text(records));
        Add(8, Text(perRecord / rate));
        Add(4, Text(labels.Count));
        AddEach(16, i => labels[i]);
        AddEach(80, _ => "");
        AddEach(8, _ => Units.Microvolts);
        AddEach(8, i => Text(-peaks[i]));
        AddEach(8, i => Text(peaks[i]));
        AddEach(8, _ => Text(-short.MaxValue));
        AddEach(8, _ => Text(short.MaxValue));
        AddEach(80, _ => "");
        AddEach(8, _ => Text(perRecord));
        AddEach(32, _ => "");
        return Encoding.ASCII.GetBytes(header.ToString());
    }
}
