using System.Security.Cryptography;
using System.Text;
using EegML.Data;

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

    /// <summary>The hashes of some people, in sorted order.</summary>
    public static string[] Hashes(IEnumerable<Subject> people, string[] sketches)
    {
        byte[] salt = Salt(sketches);
        return [.. people.Select(one => Hash(salt, one.Person)).Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>Those of the ids whose hashes are among the given ones.</summary>
    public static string[] Known(string[] hashes, string[] sketches, string[] ids)
    {
        byte[] salt = Salt(sketches);
        HashSet<string> known = [.. hashes];
        return Array.FindAll(ids, id => known.Contains(Hash(salt, id)));
    }

    /// <summary>A warning of the ids that trained the model, at the level that the evidence bears.</summary>
    /// <param name="training">The model's record.</param>
    /// <param name="tested">The tested cohort.</param>
    /// <param name="seen">The people whose very recordings trained it, who have a warning of their own.</param>
    /// <param name="consequence">What follows if they are the same people.</param>
    public static EegWarning? Warning(
        TrainingRecord training, Cohort tested, IReadOnlyCollection<string> seen, string consequence)
    {
        string[] all = [.. tested.Subjects.Select(subject => subject.Person).Distinct()];
        string[] shared = Known(training.People, training.Sketches, all);
        string[] people = [.. shared.Except(seen)];
        if (people.Length == 0)
            return null;

        // Ids such as sub-001 recur between cohorts, so they alone prove little. Cohorts in memory share one name.
        bool hasItsName = Path.Exists(tested.Path) && TrainingRecord.NameOf(tested) == training.Cohort;
        bool isRelated = hasItsName || people.Length < shared.Length;
        string name = hasItsName ? ", in a cohort of this name" : "";
        string message = $"{people.Length} of the {all.Length} people have the id of someone who trained the model"
            + $"{name} ({Prose.List(people)}). If they are the same people, {consequence}: remove them.";
        return new(Code, message) { Level = isRelated ? WarningLevel.Serious : WarningLevel.Check };
    }

    // It differs between cohorts, so that two models' hashes cannot simply be compared, and one seed gives one file.
    private static byte[] Salt(string[] sketches) => SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(sketches)));

    private static string Hash(byte[] salt, string person) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(salt, Encoding.UTF8.GetBytes(Table.Key(person))), 0, HashBytes);
}
