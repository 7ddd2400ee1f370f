namespace EegML.Data.Formats.Text;

/// <summary>Finds the columns that cannot be EEG by their values: flags, unused inputs and slow sensors.</summary>
internal static class QuietColumns
{
    private const int FewestRows = 64;
    private const int MostRows = 20_000;

    /// <summary>The columns to read as other channels, among those that their names leave in doubt.</summary>
    public static List<int> Find(IReadOnlyList<TextColumn> columns, IReadOnlyList<float[]> samples)
    {
        int[] signals = [.. Enumerable.Range(0, columns.Count).Where(i => columns[i].Role == TextRole.Signal)];
        bool isInDoubt = !columns.Any(column => column.IsSite) && signals.Any(i => !columns[i].NamesChannel);
        if (!isInDoubt || samples[0].Length < FewestRows)
            return [];

        Dictionary<int, Activity> activities = signals.ToDictionary(i => i, i => Activity.Of(samples[i]));
        double[] sizes = [.. activities.Values.Where(one => one.Changes >= 0.5).Select(one => one.MeanStep).Order()];
        if (sizes.Length == 0)
            return [];
        double usualStep = sizes[(sizes.Length - 1) / 2];

        // A motion sensor at rest gives small values with no rhythm. A clean electrode among humming ones has rhythm.
        bool IsFaint(int i) => activities[i].MeanStep < usualStep / 100
            || (activities[i].MeanStep < usualStep / 3 && IsRandom(Head(samples[i])));
        bool IsQuiet(int i) =>
            !columns[i].NamesChannel && (activities[i].IsFlag || activities[i].Changes < 0.15 || IsFaint(i));

        // Among the electrodes, a quiet column with no name of its own is a dead electrode.
        int first = Array.FindIndex(signals, i => !IsQuiet(i)), last = Array.FindLastIndex(signals, i => !IsQuiet(i));
        bool HasOwnName(int i) => columns[i].Label is [.., not (>= '0' and <= '9')];
        return first < 0 ? [] : [.. signals.Where((i, at) => IsQuiet(i) && (at < first || at > last || HasOwnName(i)))];
    }

    /// <summary>Whether an amplifier's input is switched off, or stays at its rail for want of an electrode.</summary>
    public static bool IsUnused(float[] samples) => samples.Length >= FewestRows && Activity.Of(samples).Changes < 0.05;

    /// <summary>Whether most of these columns stand still, or are as unrelated from row to row as no EEG is.</summary>
    public static bool AreUnlikeEeg(float[][] samples)
    {
        const int EnoughRows = 256;
        if (samples.Length == 0 || samples[0].Length < EnoughRows)
            return false;
        bool IsUnlike(float[] column)
        {
            float[] head = Head(column);
            var activity = Activity.Of(head);
            return activity.IsFlag || activity.Changes < 0.15 || IsRandom(head);
        }

        return 2 * samples.Count(IsUnlike) > samples.Length;
    }

    private static float[] Head(float[] column) => [.. column.Take(MostRows).Where(float.IsFinite)];

    // Mains hum at a quarter of the rate has no correlation at a lag of one, but has at two.
    private static bool IsRandom(float[] samples) => samples.Length > 0
        && Math.Max(Math.Abs(Correlation(samples, 1)), Math.Abs(Correlation(samples, 2))) < 0.15;

    /// <summary>How like a series is to itself so many steps later, from -1 to 1.</summary>
    public static double Correlation(float[] samples, int lag)
    {
        double mean = samples.Average(), products = 0, squares = 0;
        for (int i = lag; i < samples.Length; i++)
        {
            products += (samples[i] - mean) * (samples[i - lag] - mean);
            squares += (samples[i] - mean) * (samples[i] - mean);
        }

        return products / squares;
    }

    /// <param name="Changes">The share of samples that differ from the one before.</param>
    /// <param name="MeanStep">The mean size of the change from one sample to the next.</param>
    /// <param name="IsFlag">Whether it takes two values at most.</param>
    private sealed record Activity(double Changes, double MeanStep, bool IsFlag)
    {
        public static Activity Of(float[] samples)
        {
            var seen = new HashSet<float>();
            (int changes, double sum) = (0, 0);
            for (int i = 1; i < samples.Length; i++)
            {
                double step = Math.Abs(samples[i] - samples[i - 1]);
                if (step > 0)
                    (changes, sum) = (changes + 1, sum + step);
                if (seen.Count <= 2)
                    seen.Add(samples[i]);
            }

            return new((double)changes / samples.Length, sum / samples.Length, seen.Count <= 2);
        }
    }
}
