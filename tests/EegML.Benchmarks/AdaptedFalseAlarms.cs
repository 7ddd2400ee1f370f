using EegML.Data;
using EegML.Models;

namespace EegML.Benchmarks;

/// <summary>How many healthy people a model calls ill, once it is adapted on 19 others of their clinic.</summary>
internal static class AdaptedFalseAlarms
{
    private const int Draws = 200, ReferenceSize = 19;
    private const double Tolerance = 0.02;

    public static int Run(string modelPath, string cohorts)
    {
        var model = EegModel.Load(modelPath);
        bool kyiv = Holds(model, Path.Combine(cohorts, "kyiv"), new());
        bool mumtaz = Holds(model, Path.Combine(cohorts, "mumtaz"), new() { Task = "closed", Classes = ["control"] });
        return kyiv && mumtaz ? 0 : 1;
    }

    // Everyone is scored once. Each draw then gives the adapted model's own rule another reference.
    private static bool Holds(EegModel model, string path, CohortOptions options)
    {
        IReadOnlyList<Subject> people = Cohort.Scan(path, options, needsLabels: false).Subjects;
        LocalReference whole = model.AdaptTo(people).Model.Definition.Reference!;
        SubjectScore[] scores = new RunOptions().Map(null, people.Count, person => model.Score(people[person]));
        string healthy = model.Classes[whole.HealthyClass];
        bool IsAlarm(SubjectScore score) => score.Verdict is not null && score.Verdict != healthy;
        double before = (double)scores.Count(IsAlarm) / scores.Length;

        var random = new Random(0);
        var rates = new double[Draws];
        for (int draw = 0; draw < Draws; draw++)
        {
            random.Shuffle(scores);
            double Evidence(SubjectScore score) => Conformal.Evidence(score.Probabilities, whole.HealthyClass);
            LocalReference drawn = whole with { Scores = [.. scores[..ReferenceSize].Select(Evidence).Order()] };
            SubjectScore Judged(SubjectScore score) => drawn.Judge(
                score, model.Definition.Classes, !score.Warnings.Any(warning => warning.Code == "unlike-training"));
            rates[draw] = scores[ReferenceSize..].Average(score => IsAlarm(Judged(score)) ? 1.0 : 0);
        }

        Console.WriteLine($"{Path.GetFileName(path)}: {scores.Length} healthy people, of whom "
            + $"{whole.Scores.Length} can serve. False alarms: {Prose.Percent(before)} as trained, "
            + $"{Prose.Percent(rates.Average())} adapted.");
        return Math.Abs(rates.Average() - whole.FalseAlarms) <= Tolerance;
    }
}
