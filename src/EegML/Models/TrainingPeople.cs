using System.Security.Cryptography;
using System.Text;
using EegML.Data;
using EegML.Evaluation;

namespace EegML.Models;

/// <summary>
/// Tells whether a model's training people come again, with any recordings, by hashes of their ids. An id can be
/// guessed, so nothing else about the person, least of all their class, goes into its hash.
/// </summary>
internal static class TrainingPeople
{
    public const string Code = "ids-in-training";

    // Among 10,000 people on each side, fewer than one test in 5,000 has a match by accident.
    private const int HashBytes = 5;

    /// <summary>The hashes of a training cohort, in sorted order.</summary>
    public static string[] Hashes(LabelledCohort cohort, string[] sketches)
    {
        byte[] salt = Salt(sketches);
        return [.. cohort.Subjects.Select(one => Hash(salt, one.Person)).Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>A warning of the ids that trained the model, at the level that the evidence bears.</summary>
    /// <param name="training">The model's record.</param>
    /// <param name="cohort">The tested cohort.</param>
    /// <param name="seen">The people whose very recordings trained it, who have a warning of their own.</param>
    public static EegWarning? Warning(TrainingRecord training, LabelledCohort cohort, IReadOnlyCollection<string> seen)
    {
        byte[] salt = Salt(training.Sketches);
        HashSet<string> known = [.. training.People];
        string[] all = [.. cohort.Subjects.Select(subject => subject.Person).Distinct()];
        string[] shared = Array.FindAll(all, person => known.Contains(Hash(salt, person)));
        string[] people = [.. shared.Except(seen)];
        if (people.Length == 0)
            return null;

        // Ids such as sub-001 recur between cohorts, so they alone prove little. Cohorts in memory share one name.
        Cohort tested = cohort.Features.Cohort;
        bool hasItsName = Path.Exists(tested.Path) && TrainingRecord.NameOf(tested) == training.Cohort;
        bool isRelated = hasItsName || people.Length < shared.Length;
        string name = hasItsName ? ", in a cohort of this name" : "";
        string message = $"{people.Length} of the {all.Length} people have the id of someone who trained the model"
            + $"{name} ({Prose.List(people)}). If they are the same people, these figures are no outside test and are "
            + "too high: remove them.";
        return new(Code, message) { Level = isRelated ? WarningLevel.Serious : WarningLevel.Check };
    }

    // It differs between cohorts, so that two models' hashes cannot simply be compared, and one seed gives one file.
    private static byte[] Salt(string[] sketches) => SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(sketches)));

    private static string Hash(byte[] salt, string person) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(salt, Encoding.UTF8.GetBytes(Table.Key(person))), 0, HashBytes);
}
