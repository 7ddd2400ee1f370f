using EegML.Extraction;
using EegML.Preparation;

namespace EegML.Studies.Reports;

/// <summary>The part of an evaluation's report that counts what cleaning removed from each person.</summary>
internal static class CleaningSection
{
    private static readonly (string Figure, string Title, bool IsShare)[] Counts =
    [
        ("eyeComponents", "Eye components", false),
        ("heartComponents", "Heart", false),
        ("muscleComponents", "Muscle", false),
        ("repairedShare", "Time repaired", true),
        ("rejectedShare", "Time rejected", true),
    ];

    public static void Write(HtmlPage page, IEnumerable<SignalExtraction> signals)
    {
        if (signals.FirstOrDefault(signal => signal.Chain.JoinsStretches) is not SignalExtraction cleaned)
            return;
        SubjectFeatures[] people = Array.FindAll(cleaned.Subjects, person => person.Epochs > 0);
        (string Figure, string Title, bool IsShare)[] counts =
            Array.FindAll(Counts, count => people.Any(person => Mean([person], count.Figure) is not null));
        string[] Row(string name, SubjectFeatures[] some, string electrodes) =>
        [
            name,
            electrodes,
            .. counts.Select(count => Cell(Mean(some, count.Figure), count.IsShare)),
            $"{some.Sum(person => person.Quality().Sum(quality => quality.ArtefactEpochs))} of "
                + $"{some.Sum(person => person.Epochs + person.LostEpochs)}",
        ];
        string[] Columns(string first) =>
            [first, "Bad electrodes", .. counts.Select(count => count.Title), "Epochs lost"];

        page.Heading(2, "What cleaning removed");
        page.Table(Columns("Class"), people.GroupBy(person => person.Subject.Label ?? "").Select(group =>
            Row(group.Key, [.. group], Cell(group.Average(person => Electrodes(person).Length), isShare: false))));
        page.Paragraph("Means over the people of each class, and then each person. "
            + "Cleaning that differs by class can make or "
            + "hide a result, so each count is tested as a confound. "
            + "The quality page shows the signals.",
            "note");
        page.Table(
            Columns("Subject"),
            people.Select(person => Row(person.Subject.Id, [person], string.Join(' ', Electrodes(person)))),
            [.. people.Select(person => person.Subject.Person)]);
    }

    private static IEnumerable<RecordingQuality> Quality(this SubjectFeatures person) =>
        person.Recordings.Select(recording => recording.Quality);

    private static string[] Electrodes(SubjectFeatures person) =>
        [.. person.Quality().SelectMany(quality => quality.BadElectrodes).Distinct()];

    private static double? Mean(SubjectFeatures[] people, string figure) => people.Average(person =>
        person.Quality().Average(one => one.Figures.TryGetValue(figure, out double value) ? value : (double?)null));

    private static string Cell(double? value, bool isShare) =>
        value is not double known ? "" : isShare ? Prose.Percent(known) : Prose.Number(known, "0.#");
}
