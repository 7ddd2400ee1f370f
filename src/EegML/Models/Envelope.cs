using EegML.Learning;

namespace EegML.Models;

/// <summary>The range of the training people in some values, to tell when a new person lies far outside it.</summary>
internal sealed record Envelope
{
    // A feature that hardly varied in training must not decide on its own.
    private const double LargestScore = 20;

    public required double[] Means { get; init; }

    public required double[] Deviations { get; init; }

    /// <summary>How many of the largest standard scores make up the distance.</summary>
    public required int Largest { get; init; }

    public required double Limit { get; init; }

    /// <summary>
    /// The limit is well beyond nearly every training person's distance from the others, and at least <paramref name="leastLimit"/>.
    /// </summary>
    public static Envelope Of(FeatureMatrix people, int largest, double leastDeviation, double leastLimit)
    {
        (double[] means, double[] deviations) = people.Moments();
        double n = people.Rows;
        var distances = new double[people.Rows];
        for (int person = 0; person < people.Rows; person++)
        {
            double[] scores = people[person].ToArray();
            for (int i = 0; i < scores.Length; i++)
            {
                double offset = (scores[i] - means[i]) * n / (n - 1), variance = deviations[i] * deviations[i] * n / (n - 1) - offset * offset / n;
                scores[i] = Score(offset, means[i], Math.Max(leastDeviation, Math.Sqrt(Math.Max(0, variance))));
            }

            distances[person] = RootMeanSquare(scores, largest);
        }

        Array.Sort(distances);
        return new()
        {
            Means = means,
            Deviations = Array.ConvertAll(deviations, deviation => Math.Max(deviation, leastDeviation)),
            Largest = largest,
            Limit = Math.Max(leastLimit, 1.5 * distances[(int)(0.95 * (n - 1))]),
        };
    }

    /// <summary>The same spread about another centre, or this one if that is empty.</summary>
    public Envelope CentredOn(double[] centre) => centre.Length == 0 ? this : this with { Means = centre };

    public double[] Scores(ReadOnlySpan<double> values) =>
        [.. values.ToArray().Select((value, i) => Score(value - Means[i], Means[i], Deviations[i]))];

    public double Distance(ReadOnlySpan<double> values) => RootMeanSquare(Scores(values), Largest);

    private static double Score(double offset, double mean, double deviation) =>
        Math.Clamp(offset / Math.Max(deviation, 1e-5 * Math.Abs(mean) + 1e-30), -LargestScore, LargestScore);

    private static double RootMeanSquare(double[] scores, int largest)
    {
        double[] squares = Array.ConvertAll(scores, score => score * score);
        Array.Sort(squares);
        return Math.Sqrt(squares[^Math.Clamp(largest, 1, squares.Length)..].Average());
    }
}
