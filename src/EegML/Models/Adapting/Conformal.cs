using EegML.Evaluation;

namespace EegML.Models;

/// <summary>Judges a score by its rank among healthy people's: split conformal prediction (Vovk et al. 2005).</summary>
internal static class Conformal
{
    // So that 2 / 20 is within a rate of 0.1, however each is rounded.
    private const double Slack = 1e-9;

    /// <summary>The log-odds against the healthy class. They keep apart probabilities that round to 1.</summary>
    public static double Evidence(IReadOnlyList<double> probabilities, int healthy)
    {
        static double Log(double probability) => Math.Log(probability + double.Epsilon);
        return Log(probabilities.Where((_, label) => label != healthy).Sum()) - Log(probabilities[healthy]);
    }

    public static double P(IReadOnlyCollection<double> reference, double evidence) =>
        (1.0 + reference.Count(other => other >= evidence)) / (reference.Count + 1);

    /// <summary>How many of the ranks that a new person can take among so many people raise an alarm.</summary>
    public static int Alarms(int people, double rate) => (int)Math.Floor(rate * (people + 1) + Slack);

    /// <summary>The score that must be exceeded for p to be within the rate. With too few people none can.</summary>
    public static double Limit(IReadOnlyCollection<double> reference, double rate) =>
        Alarms(reference.Count, rate) is > 0 and int alarms
            ? reference.OrderDescending().ElementAt(alarms - 1)
            : double.PositiveInfinity;

    public static double FewestPeople(double rate) => Math.Ceiling((1 - Slack) / rate) - 1;

    /// <summary>The middle 95% of one reference's real rate, which follows Beta(k, n + 1 - k) (Vovk 2012).</summary>
    public static Interval RealRate(int people, double rate)
    {
        int alarms = Alarms(people, rate);
        double Quantile(double share) => Bisection.Root(real => 1 - FewerThan(alarms, people, real) - share, 0, 1);
        return new(Quantile(0.025), Quantile(0.975));
    }

    // The binomial's lower tail, which for whole numbers is the Beta distribution's upper one.
    private static double FewerThan(int count, int trials, double chance)
    {
        double logTerm = trials * Math.Log(1 - chance), sum = 0;
        for (int hits = 0; hits < count; hits++)
        {
            sum += Math.Exp(logTerm);
            logTerm += Math.Log((trials - hits) / (hits + 1.0) * chance / (1 - chance));
        }

        return sum;
    }
}
