using EegML.Signals;

namespace EegML.Evaluation;

/// <summary>
/// Finds pairs of subjects whose signals are very likely one person's. It sees no label. No fixed likeness serves all
/// cohorts, so a pair is judged against its own nearest strangers.
/// </summary>
/// <remarks>
/// Among strangers, the number within a distance grows as a power of that distance, and the cohort itself gives the
/// exponent (Levina and Bickel 2004). That says how many strangers would be as close as a pair is, which serves as a
/// p-value for the procedure of Benjamini and Hochberg (1995).
/// </remarks>
internal static class SamePerson
{
    /// <summary>With fewer subjects there are too few strangers to judge by.</summary>
    public const int FewestSubjects = 6;

    // The nearest neighbours may be the subject's own other visits, so strangers are counted from this rank.
    private const int FirstStrangerRank = 3;
    private const int RowsAtOnce = 16;

    // Once this share of the subjects have a double, the ids plainly do not name people. A missed pair then leaks,
    // while a false one only makes a fold a little larger, so less evidence is asked for.
    private const double ManyDoubles = 0.15;
    private const int FewestManyDoubles = 4;

    // Two subjects who have each found their own doubles are more likely look-alikes, and must be closer.
    private const double MostExcessOfMatched = 0.6;

    // Among few people, two from a second site can stand out as a pair does, so a lone pair must be closer.
    private const int SmallCohort = 50;
    private const double MostExcessInSmallCohort = 0.3;

    private static readonly Rule Strict = new(FalseShare: 0.01, MostExcess: 0.5);
    private static readonly Rule Lenient = new(FalseShare: 0.25, MostExcess: 0.8);

    /// <param name="signatureOf">A subject's signature: of one half of their epochs, then of the other.</param>
    /// <param name="known">For each subject, a number shared by those already known to be one person.</param>
    /// <param name="names">Each subject's person, as the cohort names them.</param>
    /// <param name="sites">Each subject's site, where the cohort gives it.</param>
    /// <param name="run">The workers.</param>
    public static Likenesses Find(
        Func<int, double[]> signatureOf, int[] known, string[] names, string?[] sites, RunOptions run)
    {
        var found = new Likenesses();
        if (known.Length < FewestSubjects || signatureOf(0).Length < 2)
            return found;
        var space = new SignatureSpace(known.Length, signatureOf);
        Neighbourhood[][] blocks = run.Map("Comparing people", (space.Count + RowsAtOnce - 1) / RowsAtOnce, block =>
        {
            int first = block * RowsAtOnce;
            double[][] distances = space.Distances(first, Math.Min(RowsAtOnce, space.Count - first));
            return distances.Select((row, i) => Neighbourhood.Of(space, first + i, row, known)).ToArray();
        });
        Neighbourhood[] all = [.. blocks.SelectMany(block => block)];
        List<Candidate> candidates = Candidates(space, all);
        List<Candidate> accepted = Accept(candidates, Strict, space.Count, out int withDouble);
        if (withDouble >= Math.Max(FewestManyDoubles, ManyDoubles * space.Count))
        {
            HashSet<int> matched = [.. accepted.Select(pair => pair.First), .. accepted.Select(pair => pair.Second)];
            accepted = Accept(candidates, Lenient, space.Count, out _);
            accepted.RemoveAll(pair =>
                pair.Excess > MostExcessOfMatched && matched.Contains(pair.First) && matched.Contains(pair.Second));
        }
        else if (space.Count < SmallCohort)
        {
            accepted.RemoveAll(pair => pair.Excess > MostExcessInSmallCohort);
        }

        var namesakes = new Namesakes(names, sites, Array.ConvertAll(all, one => one.Nearest));
        List<int[]> smallSites = [.. namesakes.AddTo(found, signatureOf), .. SmallSites(sites)];

        // Any two people of a small site may stand out from the rest, so they must also be close in their own right.
        foreach ((int first, int second, _, _) in accepted)
        {
            bool shareSmallSite = smallSites.Exists(site => site.Contains(first) && site.Contains(second));
            bool isOnePerson = !shareSmallSite || Closeness.Of(signatureOf(first), signatureOf(second)).FitsOneSession;
            (isOnePerson ? found.Pairs : found.Doubtful).Add((first, second));
        }

        found.Close.AddRange(Likenesses.Links(space.CloseSets));
        return found;
    }

    private static IEnumerable<int[]> SmallSites(string?[] sites) => Enumerable.Range(0, sites.Length)
        .Where(subject => sites[subject] is not null)
        .GroupBy(subject => sites[subject], (_, site) => site.ToArray())
        .Where(site => site.Length <= Namesakes.LargestSet);

    private static List<Candidate> Candidates(SignatureSpace space, Neighbourhood[] all)
    {
        double usualGrowth = OrderStatistics.UpperMedian(Array.ConvertAll(all, one => one.Growth));
        double exponent = 1 / Math.Max(1e-3, usualGrowth);
        double usualNoise = OrderStatistics.UpperMedian(space.Noise);
        double StrangerExcess(int subject) => Math.Max(1e-9, all[subject].Reach - space.Noise[subject] - usualNoise);
        List<Candidate> candidates = [];
        for (int first = 0; first < all.Length; first++)
        {
            foreach ((int second, double distance) in all[first].Nearer)
            {
                double ratio = distance / Math.Sqrt(all[first].Reach * all[second].Reach);
                double expected = Math.Sqrt(all[first].Rank * all[second].Rank) * Math.Pow(ratio, exponent);
                double excess = distance - space.Noise[first] - space.Noise[second];
                double strangers = Math.Sqrt(StrangerExcess(first) * StrangerExcess(second));
                candidates.Add(new(first, second, expected, excess / strangers));
            }
        }

        return candidates;
    }

    private static List<Candidate> Accept(List<Candidate> candidates, Rule rule, int subjects, out int withDouble)
    {
        List<Candidate> close = candidates.FindAll(pair => pair.Excess <= rule.MostExcess);
        var least = new double[subjects];
        Array.Fill(least, 1);
        foreach (Candidate pair in close)
        {
            least[pair.First] = Math.Min(least[pair.First], pair.Expected);
            least[pair.Second] = Math.Min(least[pair.Second], pair.Expected);
        }

        Array.Sort(least);
        withDouble = subjects;
        while (withDouble > 0 && !(least[withDouble - 1] <= rule.FalseShare * withDouble / subjects))
            withDouble--;
        double limit = rule.FalseShare * withDouble / subjects;
        return close.FindAll(pair => pair.Expected <= limit);
    }

    /// <summary>How much evidence a pair needs.</summary>
    /// <param name="FalseShare">The expected share of the subjects found who have no double.</param>
    /// <param name="MostExcess">The limit of <see cref="Candidate.Excess"/>.</param>
    private sealed record Rule(double FalseShare, double MostExcess);

    /// <summary>A subject and one of their nearest.</summary>
    /// <param name="First">The subject.</param>
    /// <param name="Second">The neighbour.</param>
    /// <param name="Expected">How many strangers would be this close to a subject.</param>
    /// <param name="Excess">What their own noise leaves of the distance, as a share of that to strangers.</param>
    private sealed record Candidate(int First, int Second, double Expected, double Excess);

    /// <summary>One subject's surroundings.</summary>
    /// <param name="Rank">The rank of the nearest neighbour who is taken to be a stranger.</param>
    /// <param name="Reach">The distance to that neighbour.</param>
    /// <param name="Growth">The slope of log distance against log rank among the strangers.</param>
    /// <param name="Nearer">Those who are nearer, and not yet known to be this person.</param>
    private sealed record Neighbourhood(int Rank, double Reach, double Growth, Dictionary<int, double> Nearer)
    {
        /// <summary>The nearest of those, or -1.</summary>
        public int Nearest => Nearer.Count == 0 ? -1 : Nearer.MinBy(entry => entry.Value).Key;

        public static Neighbourhood Of(SignatureSpace space, int subject, double[] distances, int[] known)
        {
            // Only about half of a person's own files lie within the noise, so twice that many are passed over.
            int others = distances.Length - 1, own = 0;
            for (int other = 0; other <= others; other++)
            {
                if (space.IsWithinNoise(subject, other, distances[other]))
                    own += 2;
                else if (other != subject && known[other] == known[subject])
                    own++;
            }

            int near = Math.Min(FirstStrangerRank + own, Math.Max(FirstStrangerRank, others / 2));
            int far = Math.Min(4 * near, Math.Max(near + 1, 3 * others / 4));
            double[] sorted = Smallest(distances, far);
            double reach = Math.Max(1e-9, sorted[near - 1]);
            double growth = Math.Log(Math.Max(reach, sorted[far - 1]) / reach) / Math.Log((double)far / near);
            Dictionary<int, double> nearer = [];
            for (int other = 0; other <= others; other++)
            {
                if (distances[other] < reach && known[other] != known[subject])
                    nearer[other] = distances[other];
            }

            return new(near, reach, growth, nearer);
        }

        // In ascending order. Only a few are wanted, which is far less work than sorting them all.
        private static double[] Smallest(double[] values, int count)
        {
            var largestFirst = new PriorityQueue<double, double>(count + 1);
            foreach (double value in values)
            {
                if (largestFirst.Count < count)
                    largestFirst.Enqueue(value, -value);
                else if (value < largestFirst.Peek())
                    largestFirst.DequeueEnqueue(value, -value);
            }

            var smallest = new double[count];
            for (int i = count - 1; i >= 0; i--)
                smallest[i] = largestFirst.Dequeue();
            return smallest;
        }
    }
}
