using EegML.Evaluation;
using EegML.Pipelines;
using EegML.Settings;
using EegML.Studies.Curves;

namespace EegML.Studies.Tables;

/// <summary>
/// Held-out AUC against the number of training people, for the pipeline that the report's answer is about; whether it
/// is still rising; and how many test people an interval of plus or minus 0.05 would take.
/// </summary>
[Component("learning-curve")]
public sealed record LearningCurveItem : StudyItem
{
    /// <summary>How many times the five folds and their subsets are drawn. Each time takes up to 25 fits.</summary>
    [Within(1, 100)]
    public int Repeats { get; init; } = 4;

    internal override Func<Findings, StudyOutput> Begin(StudyRun study) => findings =>
    {
        PipelineResult headline = ExperimentResults.HeadlineOf(findings.Result);
        if (headline.Leaks)
            return new(CurveText.Heading, [], []) { Sentence = "A split that leaks gives no learning curve." };
        PipelineRun whole = findings.Runs.First(run => run.Name == headline.Name);
        LearningCurve curve = LearningCurve.Of(
            findings.Cohort.Labelling,
            findings.Cohort.Classes.Count,
            Repeats,
            study.Experiment.Seed,
            splits => Score(whole, findings.Cohort, splits, study));
        return CurveText.Of(curve, findings.Result, headline, Repeats);
    };

    // Each split is a run of one fold, in which the training people are in no fold.
    private static double[][][] Score(
        PipelineRun whole, LabelledCohort cohort, (int[] Training, int[] HeldOut)[] splits, StudyRun study)
    {
        PipelineRun RunOf((int[] Training, int[] HeldOut) split, int index)
        {
            int[] subjects = [.. split.Training, .. split.HeldOut];
            int[] folds = [.. split.Training.Select(_ => -1), .. split.HeldOut.Select(_ => 0)];
            Case[] cases = Array.ConvertAll(subjects, subject => new Case(subject));
            var plan = new SplitPlan(cases, cohort.Labelling.Select(subjects), [folds]);
            int seed = Seeds.For(study.Experiment.Seed, index);
            return new(whole.Name, whole.Learner, plan, [], cohort.Classes.Count, seed);
        }

        PipelineRun[] runs = [.. splits.Select(RunOf)];
        FoldRunner.Run(runs, study.Run);
        return Array.ConvertAll(runs, run => run.CaseProbabilities(0).OfType<double[]>().ToArray());
    }
}
