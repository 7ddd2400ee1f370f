using EegML.Signals;

namespace EegML.Preparation;

/// <summary>Finds after how long a channel that one rhythm rules repeats itself.</summary>
internal static class Periodicity
{
    /// <summary>A lag in samples, from half of <paramref name="longest"/> to all of it. It is the longest unless another is clearly better.</summary>
    public static int Lag(ReadOnlySpan<float> samples, int longest)
    {
        using var buffer = new Pooled<double>(Math.Min(samples.Length - 1, 2 * longest));
        Span<double> steps = buffer.Span;
        for (int i = 0; i < steps.Length; i++)
            steps[i] = samples[i + 1] - samples[i];
        if (steps.Length <= longest)
            return longest;

        ReadOnlySpan<double> head = steps[..^longest];
        (int best, double score) = (longest, Math.Max(0.8, Likeness(head, steps[longest..]) + 0.005));
        for (int lag = longest / 2; lag < longest; lag++)
        {
            if (Likeness(head, steps.Slice(lag, head.Length)) is double likeness && likeness > score)
                (best, score) = (lag, likeness);
        }

        return best;
    }

    private static double Likeness(ReadOnlySpan<double> a, ReadOnlySpan<double> b) =>
        2 * Vectors.Dot(a, b) / (Vectors.Dot(a, a) + Vectors.Dot(b, b) + 1e-300);
}
