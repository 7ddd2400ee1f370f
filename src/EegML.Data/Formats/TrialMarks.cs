using EegML.Data.Formats;

namespace EegML.Data;

/// <summary>Carries the marks of a continuous recording over to the trials that were cut from it.</summary>
internal static class TrialMarks
{
    // Half a sample at 10 kHz: an overlap below this is rounding.
    private const double Sliver = 5e-5;

    /// <summary>
    /// Adds the part of each mark that falls in each trial. Trials may overlap, and lie in any order.
    /// </summary>
    /// <param name="builder">Receives the marks.</param>
    /// <param name="marks">The marks, in seconds of the continuous recording.</param>
    /// <param name="trials">Where each trial lay in that recording, in the order in which they are stored.</param>
    public static void Spread(RecordingBuilder builder, IEnumerable<Mark> marks, IReadOnlyList<Segment> trials)
    {
        double[] stored = new double[trials.Count];
        for (int i = 1; i < stored.Length; i++)
            stored[i] = stored[i - 1] + trials[i - 1].Duration;
        int[] order = [.. Enumerable.Range(0, trials.Count).OrderBy(i => trials[i].Start)];
        double[] starts = Array.ConvertAll(order, i => trials[i].Start);
        double longest = trials.Max(trial => trial.Duration);

        foreach (Mark mark in marks.Where(mark => double.IsFinite(mark.End)).OrderBy(mark => mark.Start))
        {
            int found = Array.BinarySearch(starts, mark.Start - longest - Sliver);
            int next = found >= 0 ? found : ~found;
            bool isPlaced = false;
            for (; next < starts.Length && starts[next] <= mark.End + Sliver; next++)
            {
                Segment trial = trials[order[next]];
                double from = Math.Max(0, mark.Start - trial.Start);
                double to = Math.Min(trial.Duration, mark.End - trial.Start);
                if (mark.Duration > 0 ? to - from < Sliver : from > trial.Duration - Sliver)
                    continue;
                builder.Add(mark with { Start = stored[order[next]] + from, Duration = Math.Max(0, to - from) });
                isPlaced = true;
            }

            // A state that began between two trials holds in the second.
            if (!isPlaced && mark.Duration == 0 && next < starts.Length && MarkWords.IsState(mark.Kind))
                builder.Add(mark with { Start = stored[order[next]] });
        }
    }
}
