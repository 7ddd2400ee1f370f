using System.Security.Cryptography;
using System.Text;
using EegML.Data;
using EegML.Evaluation;
using MathNet.Numerics.Distributions;

namespace EegML.Models;

/// <summary>
/// Tells whether a model's training people come again, with any recordings, by hashes of their ids and classes. Ids
/// such as sub-001 recur between cohorts, so a shared id alone proves little.
/// </summary>
internal static class TrainingPeople
{
    public const string Code = "ids-in-training";

    // Among 10,000 people on each side, fewer than one test in 5,000 has a match by accident.
    private const int HashBytes = 5;

    // The same people have the same labels, but for a few revised diagnoses.
    private const double LeastAgreement = 0.9;
    private const double ChanceLevel = 0.01;

    /// <summary>The hashes of a training cohort, in sorted order.</summary>
    public static string[] Hashes(LabelledCohort cohort, string[] sketches)
    {
        byte[] salt = Salt(sketches);
        IEnumerable<string> hashes =
            cohort.Subjects.Select((subject, i) => Hash(salt, subject.Person, cohort.Labelling.Labels[i]));
        return [.. hashes.Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>A warning of the ids that trained the model, at the level that the evidence bears.</summary>
    /// <param name="training">The model's record.</param>
    /// <param name="cohort">The tested cohort, with its classes in the model's order.</param>
    /// <param name="seen">The people whose very recordings trained it, who have a warning of their own.</param>
    public static EegWarning? Warning(TrainingRecord training, LabelledCohort cohort, IReadOnlyCollection<string> seen)
    {
        SharedId[] shared = Shared(training, cohort);
        string[] people = [.. shared.Select(one => one.Person).Except(seen)];
        if (people.Length == 0)
            return null;

        int agreeing = shared.Count(one => one.Agrees);
        bool labelsAgree = agreeing >= LeastAgreement * shared.Length;
        double byLuck = 1 - Binomial.CDF(shared.Average(one => one.Chance), shared.Length, agreeing - 1);

        // Cohorts in memory all have one name by default.
        Cohort tested = cohort.Features.Cohort;
        bool hasItsName = Path.Exists(tested.Path) && TrainingRecord.NameOf(tested) == training.Cohort;
        bool isRelated = hasItsName || shared.Any(one => seen.Contains(one.Person));
        WarningLevel level = labelsAgree && (isRelated || byLuck < ChanceLevel) ? WarningLevel.Serious
            : labelsAgree || isRelated ? WarningLevel.Check
            : WarningLevel.Note;

        int all = cohort.Subjects.DistinctBy(subject => subject.Person).Count();
        string name = hasItsName ? ", in a cohort of this name" : "";
        string verdict = level == WarningLevel.Note
            ? "So they are probably other people. If not, these figures are too high."
            : "If they are the same people, these figures are no outside test and are too high: remove them.";
        string message = $"{people.Length} of the {all} people have the id of someone who trained the model{name} "
            + $"({Prose.List(people)}). The label is the same for {agreeing} of {shared.Length} shared ids. {verdict}";
        return new(Code, message) { Level = level };
    }

    private static SharedId[] Shared(TrainingRecord training, LabelledCohort cohort)
    {
        byte[] salt = Salt(training.Sketches);
        HashSet<string> known = [.. training.People];
        var shared = new List<SharedId>();
        foreach ((Subject subject, int label) in cohort.Subjects.Zip(cohort.Labelling.Labels))
        {
            bool WasIn(int trained) => known.Contains(Hash(salt, subject.Person, trained));
            int[] classes = [.. Enumerable.Range(0, training.ClassSizes.Length).Where(WasIn)];
            if (classes.Length == 0)
                continue;

            // Someone who trained under several labels agrees whoever they are.
            double chance = classes.Length > 1 ? 1 : (double)training.ClassSizes[label] / training.ClassSizes.Sum();
            shared.Add(new(subject.Person, classes.Contains(label), chance));
        }

        return [.. shared];
    }

    // It differs between cohorts, so that two models' hashes cannot simply be compared, and one seed gives one file.
    private static byte[] Salt(string[] sketches) => SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(sketches)));

    private static string Hash(byte[] salt, string person, int label)
    {
        byte[] hash = HMACSHA256.HashData(salt, Encoding.UTF8.GetBytes($"{Table.Key(person)}/{Prose.Number(label)}"));
        return Convert.ToHexStringLower(hash, 0, HashBytes);
    }

    /// <summary>A tested person whose id trained the model, and how often a stranger's label would agree.</summary>
    private sealed record SharedId(string Person, bool Agrees, double Chance);
}
