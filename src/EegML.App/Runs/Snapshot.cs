using EegML.App.Storage;
using EegML.Studies;

namespace EegML.App.Runs;

/// <summary>A copy of a study's three files, which gives the same result whatever is corrected later.</summary>
internal static class Snapshot
{
    /// <summary>Writes the copies into a folder.</summary>
    /// <returns>The experiment as the command line would read it from there.</returns>
    public static Experiment Take(Experiment experiment, string folder, OpenFolders opened)
    {
        CohortSettings cohort = experiment.Cohort with { Path = Path.Combine(folder, Study.TableName) };
        CohortSheet.Read(opened.Checked(experiment.Cohort.Path!)).SaveCopy(cohort.Path);
        if (cohort.MarksFile is string marks)
        {
            cohort = cohort with { MarksFile = Path.Combine(folder, Study.MarksName) };
            MarksFile.Save(cohort.MarksFile, MarksFile.Read(opened.Checked(marks)));
        }

        (experiment with { Cohort = cohort }).Save(ExperimentIn(folder));
        Experiment copy = Experiment.Load(ExperimentIn(folder));

        // A table that was written by hand may name files loosely, and rely on their being looked for around it.
        return Recordings(copy).SequenceEqual(Recordings(experiment))
            ? copy
            : throw new EegInputException($"{experiment.Cohort.Path}: a copy of this table finds other recordings. "
                + "Give each recording's whole path from the table's folder.");
    }

    public static string ExperimentIn(string folder) => Path.Combine(folder, Study.ExperimentName);

    // A table of features is its own recording.
    private static IEnumerable<string> Recordings(Experiment experiment) => experiment.LoadCohort().Subjects
        .SelectMany(subject => subject.Recordings, (_, source) => Path.GetFullPath(source.Path))
        .Where(file => file != Path.GetFullPath(experiment.Cohort.Path!))
        .Order(StringComparer.Ordinal);
}
