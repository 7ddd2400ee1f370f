using EegML.Data;

namespace EegML.Extraction;

/// <summary>Tells of recordings that are plainly raw, where no step removes artefacts.</summary>
internal static class UncleanedHint
{
    private const string Code = "uncleaned";

    // A few people of any cleaned cohort still blink.
    private const double LeastShare = 0.15;

    public static IEnumerable<EegWarning> OfCohort(SubjectFeatures[] subjects)
    {
        IEnumerable<SubjectFeatures>[] people = [.. subjects.GroupBy(subject => subject.Subject.Person)];
        string[][] signs = [.. people.Select(Signs).Where(own => own.Length > 0)];
        if (signs.Length < Math.Max(Math.Min(2, people.Length), LeastShare * people.Length) || signs.Length == 0)
            yield break;
        IEnumerable<string> counts =
            signs.SelectMany(own => own).CountBy(sign => sign).Select(count => $"{count.Key} in {count.Value}");
        yield return new(Code, $"The recordings of {signs.Length} of the {people.Length} people look uncleaned "
            + $"({Prose.List(counts)}), and no step removes artefacts. Use Preprocessing.Clean "
            + "when you evaluate or train, to have them removed.");
    }

    public static IEnumerable<EegWarning> OfSubject(SubjectFeatures person)
    {
        if (Signs([person]) is { Length: > 0 } signs)
        {
            yield return new(
                Code, $"The recording looks uncleaned ({Prose.List(signs)}), and the model removes no artefacts, "
                + "which can pass for disease. Use a model trained with Preprocessing.Clean.");
        }
    }

    private static string[] Signs(IEnumerable<SubjectFeatures> person) =>
        [.. person.SelectMany(one => one.Recordings).SelectMany(recording => recording.Quality.RawSigns).Distinct()];
}
