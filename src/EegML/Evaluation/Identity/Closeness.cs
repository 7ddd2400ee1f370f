namespace EegML.Evaluation;

/// <summary>
/// How far apart two signatures are, whoever else is in the cohort. The people of a small site are each other's
/// nearest, as one person's files are, but they differ from each other as much as any strangers do.
/// </summary>
/// <param name="Noises">The squared distance as a multiple of what each one's own variation would make it.</param>
/// <param name="Excess">What that variation leaves of the squared distance, for each value of the signature.</param>
internal sealed record Closeness(double Noises, double Excess)
{
    // The values are logarithms, so the limits hold for any amplifier. In four public cohorts, the median excess
    // between strangers of one site is 0.12 to 0.22. From a person's eyes open to closed it is 0.06.
    private const double MostUsualExcess = 0.075;

    // Pieces of one recording are usually about 1.2 noises apart, and strangers 3.5 or more.
    private const double MostUsualNoises = 2;

    // The people of a uniform site can be as close as a person in two states, but so many such sites are unlikely.
    private const int FewestSetsForExcess = 13;

    /// <summary>Whether the two differ little more than each one's halves do.</summary>
    public bool FitsOneSession => Noises <= MostUsualNoises;

    /// <summary>Each argument is the signature of one half of a subject's epochs, then of the other.</summary>
    public static Closeness Of(double[] first, double[] second)
    {
        int size = first.Length / 2;
        double distance = 0, noise = 1e-12;
        for (int i = 0; i < size; i++)
        {
            double difference = (first[i] + first[size + i] - second[i] - second[size + i]) / 2;
            double firstError = (first[i] - first[size + i]) / 2, secondError = (second[i] - second[size + i]) / 2;
            distance += difference * difference;
            noise += firstError * firstError + secondError * secondError;
        }

        return new(distance / noise, (distance - noise) / size);
    }

    /// <summary>Whether the members of most of the sets are too close to be strangers.</summary>
    public static bool RulesOutStrangers(int[][] sets, Func<int, double[]> signatureOf)
    {
        bool IsClose(int[] set)
        {
            Closeness[] pairs =
            [
                .. set.SelectMany((later, i) =>
                    set[..i].Select(earlier => Of(signatureOf(earlier), signatureOf(later)))),
            ];
            int close = pairs.Count(pair =>
                pair.FitsOneSession || (sets.Length >= FewestSetsForExcess && pair.Excess <= MostUsualExcess));
            return 2 * close > pairs.Length;
        }

        return 2 * sets.Count(IsClose) > sets.Length;
    }
}
