using System.Globalization;
using EegML.Data.Formats;
using EegML.Signals;

namespace EegML.Data;

/// <summary>Turns the steps of trigger channels into marks, whose text is the code that the channel steps to.</summary>
internal static class TriggerMarks
{
    private const int BlockSamples = 1 << 16;

    // BioSemi keeps the amplifier's own state above the 16 trigger lines.
    private const int BioSemiLines = 0xFFFF;

    /// <summary>The marks of one channel, or none if it holds something other than codes.</summary>
    /// <param name="source">The stored numbers.</param>
    /// <param name="index">The channel's place in the source.</param>
    /// <param name="signal">The channel as its file describes it.</param>
    /// <param name="isBioSemi">Whether the stored numbers are bits, whatever scale the header gives.</param>
    public static List<Mark> Read(SampleSource source, int index, Signal signal, bool isBioSemi)
    {
        var marks = new List<Mark>();
        using var block = new Pooled<float>((int)Math.Min(BlockSamples, signal.SampleCount));
        double? resting = null;
        double code = 0;
        for (long start = 0; start < signal.SampleCount; start += BlockSamples)
        {
            int count = (int)Math.Min(BlockSamples, signal.SampleCount - start);
            source.Read([index], start, count, block.Span);
            for (int i = 0; i < count; i++)
            {
                float stored = block.Span[i];
                double now = isBioSemi ? (int)stored & BioSemiLines : Math.Round(stored * signal.Gain + signal.Offset);
                if (now == code || !double.IsFinite(now))
                    continue;
                code = now;

                // Open lines rest high, so the code that a BioSemi file begins with is no event.
                resting ??= isBioSemi && start + i == 0 ? now : 0;
                if (now != 0 && now != resting)
                    marks.Add(new((start + i) / signal.Rate, 0, now.ToString("0", CultureInfo.InvariantCulture)));
                if (marks.Count > Limits.Marks)
                    return [];
            }
        }

        // A channel that changes at most samples is an analogue input.
        return marks.Count > 100 && marks.Count > signal.SampleCount / 4 ? [] : marks;
    }
}
