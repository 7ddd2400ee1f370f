using EegML.Data;

namespace EegML.Studies.Output;

/// <summary>Many people scored by one model. One who cannot be scored is reported, and does not stop the rest.</summary>
internal sealed class ScoreBatch
{
    public const string Undecided = "undecided";

    public ScoreBatch(EegModel model, IEnumerable<string> paths, CohortOptions options, RunOptions run)
    {
        Model = model;
        Subject[] subjects = [.. paths.SelectMany(path => Find(path, options))];
        object[] outcomes = run.Map<object>("Scoring", subjects.Length, i =>
        {
            try
            {
                return new Scored(subjects[i], model.Score(subjects[i], run.Cancellation));
            }
            catch (EegInputException error)
            {
                return error.Message;
            }
        });
        People = [.. outcomes.OfType<Scored>()];
        Faults.AddRange(outcomes.OfType<string>());
        if (subjects.CountBy(subject => subject.Id).Where(id => id.Value > 1).Select(id => id.Key).ToArray() is { Length: > 0 } repeated)
            Warnings.Add(new(
                "repeated-subject",
                $"These ids come more than once, and each is scored on its own: {Prose.List(repeated)}. Rows keep the order given."));
        if (People.Where(person => person.Score.SeenInTraining).Select(person => person.Subject.Id).ToArray() is { Length: > 0 } seen)
            Warnings.Add(
                new("seen-in-training", $"The model was trained on the recordings of {Prose.List(seen)}, so their scores are no test of it."));
        Warnings.AddRange(People.SelectMany(person => person.Score.Warnings.Select(warning => (person.Subject.Id, Warning: warning)))
            .GroupBy(entry => entry.Warning.Code, (code, same) => new EegWarning(code, $"{same.First().Id}: {same.First().Warning.Message}"
                + (same.Skip(1).Any() ? $" Likewise {Prose.List(same.Skip(1).Select(entry => entry.Id))}; see the warnings column." : ""))));
    }

    public EegModel Model { get; }

    public Scored[] People { get; }

    public List<string> Faults { get; } = [];

    public List<EegWarning> Warnings { get; } = [];

    public string ToCsv() => Csv.Of(
        [
            "subject", "predicted", "probability", "likeliest", "epochs", "topFeatures", "warnings", "seenInTraining", "label", "file",
            .. Csv.ClassColumns(Model.Classes),
        ],
        People.Select(person => (object?[])
        [
            person.Subject.Id, person.Score.Verdict ?? Undecided, person.Score.Probability, person.Score.Likeliest, person.Score.Epochs,
            string.Join(" | ", person.Score.TopFeatures.Select(feature => $"{feature.Name} {Prose.Number(feature.LogOdds, "+0.000;-0.000")}")),
            string.Join(" | ", person.Score.Warnings.Select(warning => $"{warning.Code}: {warning.Message}")),
            person.Score.SeenInTraining,
            person.Subject.Label,
            string.Join(" | ", person.Subject.Recordings.Select(source => Path.GetFileName(source.Path))),
            .. Csv.ClassCells(person.Score.Probabilities),
        ]));

    private IReadOnlyList<Subject> Find(string path, CohortOptions options)
    {
        try
        {
            Cohort cohort = Cohort.Scan(path, options, needsLabels: false);
            Faults.AddRange(cohort.Faults);
            Warnings.AddRange(cohort.Warnings);
            return cohort.Subjects;
        }
        catch (EegInputException error)
        {
            Faults.Add(error.Message);
            return [];
        }
    }

    public sealed record Scored(Subject Subject, SubjectScore Score);
}
