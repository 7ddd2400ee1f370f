using System.CommandLine;
using EegML.Evaluation;
using EegML.Studies;
using EegML.Studies.Tables;

namespace EegML.Cli.Commands;

internal sealed class EvaluateCommand : EegCommand
{
    public EvaluateCommand(Terminal terminal)
        : base(
            "evaluate",
            "Estimate how pipelines do on people they have not seen, and write a report.",
            "eegml evaluate my-cohort --classes AD,HC --out results",
            "eegml evaluate my-cohort --config classifiers --folds 5 --nested-choice --out results",
            "eegml evaluate my-cohort --leave-out clinic --permutations 1000 --out results",
            "eegml evaluate other-clinic --model ad.zip --out outside-test")
    {
        UsualFlags =
            ["--out", "--classes", "--label", "--clean", "--config", "--folds", "--leave-out", "--skip-unusable"];
        Option<string> output = Text("--out", "DIR", "The folder for report.html, results.json and predictions.csv.", required: true);
        var flags = new ExperimentFlags(this);
        Option<string> permutations = Text("--permutations", "N", "Permute the labels N times, refitting everything, for a p-value.");
        Option<string> folds = Text("--folds", "K", "Use K stratified folds of people, in place of leave-one-subject-out.");
        Option<string> repeats = Text("--repeats", "N", "Repeat the K folds N times.");
        Option<string> leaveOut = Text("--leave-out", "COLUMN", "Hold out each value of a cohort column in turn, such as each site.");
        Option<bool> nested = Flag("--nested-choice", "Also choose among the pipelines inside each fold: the unbiased figure for the best.");
        Option<string> notConfounds = Text(
            "--not-confounds", "MMSE,CDR", "Columns not to test as confounds, as they follow from the condition.");
        Option<string> model = Text("--model", "MODEL.zip", "Test this saved model on the cohort; nothing is fitted.");
        Option<bool> electrodeSets = Flag(
            "--electrode-sets", "Also score the held-out people on four common smaller caps.");
        Option<bool> learningCurve = Flag(
            "--learning-curve", "Also draw held-out AUC against the number of training people.");
        Option<bool> tripod =
            Flag("--tripod", "Also write tripod.html: where the report answers each item of TRIPOD+AI.");
        var classNames = new ClassNamesFlag(this);
        var clinical = new ClinicalFlags(this, evaluates: true);
        SetAction(parsed =>
        {
            (int? foldCount, int? repeatCount, string? column) = (Whole(parsed, folds, 2), Whole(parsed, repeats, 1), parsed.GetValue(leaveOut));
            if (column is not null && (foldCount ?? repeatCount) is not null)
                throw new UsageException("--leave-out makes its own folds, so it cannot go with --folds or --repeats.");
            bool setsSplit = column is not null || (foldCount ?? repeatCount) is not null || parsed.GetValue(nested);
            if (parsed.GetValue(model) is not null && (setsSplit || flags.ChangesRecipe(parsed)))
                throw new UsageException("--model fits nothing and uses the model's own recipe, so it cannot go with "
                    + "--epoch, --harmonise, --regress-out, --balance-sites, --folds, --repeats, --leave-out or "
                    + "--nested-choice.");
            if (parsed.GetValue(model) is not null && parsed.GetValue(electrodeSets))
                throw new UsageException(
                    "--electrode-sets is a part of cross-validation, so it cannot go with --model.");
            if (parsed.GetValue(model) is not null && parsed.GetValue(learningCurve))
                throw new UsageException("--learning-curve trains models, so it cannot go with --model.");
            if (parsed.GetValue(model) is not null && clinical.Fits(parsed))
                throw new UsageException("--model fits nothing, so it cannot go with --added-to, --at-sensitivity or "
                    + "--at-specificity. Give those to 'eegml train'.");
            RunOptions run = flags.Run(parsed, terminal);
            Experiment experiment = clinical.Over(flags.Experiment(parsed), parsed);
            EvaluationSettings given = experiment.Evaluation;
            IReadOnlyList<StudyItem> study = experiment.Study;
            StudyItem[] Asked<T>(Option<bool> flag)
                where T : StudyItem, new() => parsed.GetValue(flag) && !study.OfType<T>().Any() ? [new T()] : [];
            experiment = experiment with
            {
                ClassNames = classNames.Over(experiment.ClassNames, parsed),
                Study =
                [
                    .. study,
                    .. Asked<ElectrodeSetsItem>(electrodeSets),
                    .. Asked<LearningCurveItem>(learningCurve),
                    .. Asked<TripodItem>(tripod),
                ],
                Evaluation = given with
                {
                    Method = column is not null ? EvaluationMethod.LeaveOneSiteOut
                        : (foldCount ?? repeatCount) is not null ? EvaluationMethod.KFold
                        : given.Method,
                    Folds = foldCount ?? given.Folds,
                    Repeats = repeatCount ?? (column is null ? given.Repeats : 1),
                    SiteColumn = column ?? given.SiteColumn,
                    Permutations = Whole(parsed, permutations, 0) ?? given.Permutations,
                    NestedChoice = given.NestedChoice || parsed.GetValue(nested),
                    NotConfounds = Names(parsed, notConfounds) ?? given.NotConfounds,
                },
            };
            if (parsed.GetValue(nested) && experiment.Pipelines.Count < 2)
                terminal.Note("There is one pipeline, so --nested-choice has nothing to choose.");
            string folder = OutputPaths.Folder(parsed.GetRequiredValue(output));
            ExperimentResults results = parsed.GetValue(model) is string zip
                ? experiment.Test(ShippedModels.Load(zip), run)
                : experiment.Evaluate(run);
            results.Save(folder);
            Show(terminal, results, folder);
            terminal.Say(Product.Disclaimer);
        });
    }

    public static void Show(Terminal terminal, ExperimentResults results, string folder)
    {
        EvaluationResult result = results.Evaluation;
        if (results.CachedSubjects > 0)
            terminal.Note($"The features of {results.CachedSubjects} of {result.Subjects} people came from the cache.");
        terminal.Warn(result.Warnings);
        terminal.Say($"{results.ToText()}\nReport: {Path.Combine(folder, "report.html")}");
        if (results.HasChecklist)
            terminal.Say($"Checklist: {Path.Combine(folder, "tripod.html")}");
    }
}
