using EegML.Studies;

namespace EegML.App.Screens;

/// <summary>The settings of a study's experiment that the Cohort page shows.</summary>
/// <param name="Classes">The classes, the positive one first; none for every label.</param>
/// <param name="Rest">Whether only waking rest is used.</param>
/// <param name="Task">The task to use.</param>
/// <param name="Marks">The marks to keep.</param>
/// <param name="WithinSubject">Whether a person may have several labels.</param>
/// <param name="Read">What the files do not say.</param>
internal sealed record CohortChoices(
    IReadOnlyList<string> Classes,
    bool Rest,
    string? Task,
    IReadOnlyList<string> Marks,
    bool WithinSubject,
    ReadOptions Read)
{
    public static CohortChoices Of(Experiment experiment)
    {
        (CohortSettings cohort, MarkSettings marks) = (experiment.Cohort, experiment.Marks);
        return new(cohort.Classes ?? [], marks.Rest, cohort.Task, marks.Keep, cohort.WithinSubject, cohort.Read);
    }

    public Experiment In(Experiment experiment) => Read.Rate <= 0
        ? throw new EegInputException("The sampling rate must be above 0. Give the samples a second, such as 256.")
        : experiment with
        {
            Cohort = experiment.Cohort with
            {
                Classes = Classes.Count > 0 ? Classes : null,
                Task = Task,
                WithinSubject = WithinSubject,
                Read = Read,
            },
            Marks = experiment.Marks with { Rest = Rest, Keep = Marks },
        };
}
